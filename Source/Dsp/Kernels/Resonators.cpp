#include "Dsp/Kernels/Resonators.h"

#include "Dsp/Kernels/Targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Dsp/Kernels/Resonators.cpp"
#include <hwy/foreach_target.h>

#include <hwy/contrib/math/math-inl.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace inkbell::HWY_NAMESPACE {
namespace {
namespace hn = hwy::HWY_NAMESPACE;

using Floats = hn::CappedTag<float, modesPerPack>;
using Vector = hn::Vec<Floats>;
constexpr std::size_t lanes = hn::MaxLanes(Floats());

/// One vector for each frame, whose lanes are summed once all the modes are in.
struct LaneSums {
    alignas(64) std::array<float, blockFrames * lanes> mid;
    alignas(64) std::array<float, blockFrames * lanes> side;
};

/// Each mode must wait for its own last result, so several vectors run side by side to keep the processor busy.
template <std::size_t Count, bool First>
HWY_INLINE void runVectors(std::span<ModePack* const> packs, std::size_t firstMode, const MonoBlock& input,
                           LaneSums& sums) {
    const Floats d;
    struct Strand {
        Vector re, im, poleRe, poleIm, drive, side;
    };
    std::array<Strand, Count> strands;
    for (std::size_t k = 0; k < Count; ++k) {
        const std::size_t mode = firstMode + k * lanes;
        const ModePack& pack = *packs[mode / modesPerPack];
        const std::size_t at = mode % modesPerPack;
        strands[k] = {hn::Load(d, &pack.re[at]),     hn::Load(d, &pack.im[at]),    hn::Load(d, &pack.poleRe[at]),
                      hn::Load(d, &pack.poleIm[at]), hn::Load(d, &pack.drive[at]), hn::Load(d, &pack.side[at])};
    }
    for (std::size_t frame = 0; frame < blockFrames; ++frame) {
        const Vector force = hn::Set(d, input[frame]);
        Vector mid = First ? hn::Zero(d) : hn::Load(d, &sums.mid[frame * lanes]);
        Vector side = First ? hn::Zero(d) : hn::Load(d, &sums.side[frame * lanes]);
        for (Strand& mode : strands) {
            const Vector re = hn::MulAdd(mode.poleRe, mode.re, hn::NegMulAdd(mode.poleIm, mode.im, mode.drive * force));
            mode.im = hn::MulAdd(mode.poleIm, mode.re, mode.poleRe * mode.im);
            mode.re = re;
            mid = mid + mode.im;
            side = hn::MulAdd(mode.im, mode.side, side);
        }
        hn::Store(mid, d, &sums.mid[frame * lanes]);
        hn::Store(side, d, &sums.side[frame * lanes]);
    }
    for (std::size_t k = 0; k < Count; ++k) {
        const std::size_t mode = firstMode + k * lanes;
        ModePack& pack = *packs[mode / modesPerPack];
        hn::Store(strands[k].re, d, &pack.re[mode % modesPerPack]);
        hn::Store(strands[k].im, d, &pack.im[mode % modesPerPack]);
    }
}

template <std::size_t Count>
HWY_INLINE void runGroups(std::span<ModePack* const> packs, std::size_t& mode, const MonoBlock& input, LaneSums& sums) {
    for (; mode + Count * lanes <= packs.size() * modesPerPack; mode += Count * lanes) {
        if (mode == 0)
            runVectors<Count, true>(packs, mode, input, sums);
        else
            runVectors<Count, false>(packs, mode, input, sums);
    }
}

/// Lane k of the result is the total of the k-th run of `Count` values.
template <std::size_t Count>
HWY_INLINE Vector totals(const float* values) {
    const Floats d;
#if HWY_TARGET != HWY_SCALAR
    if constexpr (Count > 1) {
        const Vector low = totals<Count / 2>(values);
        const Vector high = totals<Count / 2>(values + Count / 2 * lanes);
        return hn::ConcatEven(d, high, low) + hn::ConcatOdd(d, high, low);
    }
#endif
    return hn::Load(d, values);
}

} // namespace

void run(std::span<ModePack* const> packs, const MonoBlock& input, MonoBlock& mid, MonoBlock& side) {
    LaneSums sums;
    std::size_t mode = 0;
    runGroups<4>(packs, mode, input, sums);
    runGroups<2>(packs, mode, input, sums);
    runGroups<1>(packs, mode, input, sums);
    for (std::size_t frame = 0; frame < blockFrames; frame += lanes) {
        hn::Store(totals<lanes>(&sums.mid[frame * lanes]), Floats(), &mid[frame]);
        hn::Store(totals<lanes>(&sums.side[frame * lanes]), Floats(), &side[frame]);
    }
}

// In double precision, because an error in the angle adds up over every frame of a long ring.
void tune(std::span<ModePack> packs, const double* radians, const double* damping) {
    const hn::CappedTag<double, modesPerPack> d;
    const hn::Rebind<float, decltype(d)> narrow;
    // Rounding the two parts to float moves a pole by less than this.
    const auto largestRadius = hn::Set(d, 1 - 5e-8);
    for (std::size_t mode = 0; mode < packs.size() * modesPerPack; mode += hn::Lanes(d)) {
        const auto angle = hn::LoadU(d, radians + mode);
        const auto radius = hn::Min(hn::Exp(d, hn::Neg(hn::LoadU(d, damping + mode))), largestRadius);
        ModePack& pack = packs[mode / modesPerPack];
        hn::StoreU(hn::DemoteTo(narrow, radius * hn::Cos(d, angle)), narrow, &pack.poleRe[mode % modesPerPack]);
        hn::StoreU(hn::DemoteTo(narrow, radius * hn::Sin(d, angle)), narrow, &pack.poleIm[mode % modesPerPack]);
    }
}

void power(std::span<const float> logs, float exponent, float* powers) {
    const Floats d;
    for (std::size_t i = 0; i < logs.size(); i += lanes)
        hn::StoreU(hn::Exp(d, hn::LoadU(d, &logs[i]) * hn::Set(d, exponent)), d, powers + i);
}

} // namespace inkbell::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace inkbell {
HWY_EXPORT(run);
HWY_EXPORT(tune);
HWY_EXPORT(power);

float ModePack::energy() const {
    std::array<float, 4> sums{};
    for (std::size_t i = 0; i < modesPerPack; i += sums.size())
        for (std::size_t k = 0; k < sums.size(); ++k)
            sums[k] += re[i + k] * re[i + k] + im[i + k] * im[i + k];
    return sums[0] + sums[1] + sums[2] + sums[3];
}

void tuneResonators(std::span<ModePack> packs, std::span<const double> radians, std::span<const double> damping) {
    HWY_DYNAMIC_DISPATCH(tune)(packs, radians.data(), damping.data());
}

void runResonators(std::span<ModePack* const> packs, const MonoBlock& input, MonoBlock& mid, MonoBlock& side) {
    if (packs.empty())
        mid = side = {};
    else
        HWY_DYNAMIC_DISPATCH(run)(packs, input, mid, side);
}

void raiseToPower(std::span<const float> logs, float exponent, std::span<float> powers) {
    HWY_DYNAMIC_DISPATCH(power)(logs, exponent, powers.data());
}

} // namespace inkbell
#endif
