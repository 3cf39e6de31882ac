#include "Dsp/Kernels/Partials.h"

#include "Dsp/Kernels/Targets.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Dsp/Kernels/Partials.cpp"
#include <hwy/foreach_target.h>

#include "Dsp/Kernels/Waves-inl.h"

HWY_BEFORE_NAMESPACE();
namespace inkbell::HWY_NAMESPACE {

namespace {

using Floats = hn::CappedTag<float, 16>;
using Vector = hn::Vec<Floats>;
constexpr std::size_t lanes = hn::MaxLanes(Floats());

// A block is cut into strides. Only the middle two take a sine; the others follow from their neighbours, as
// sin(x + w) = 2 cos(w) sin(x) - sin(x - w). Working outwards over so few strides keeps the error below -90 dB.
constexpr std::size_t strideFrames = std::max<std::size_t>(lanes, 8);
constexpr std::size_t strides = blockFrames / strideFrames;
constexpr std::size_t middle = strides / 2;

struct Derived {
    alignas(64) PartialBank::Values gainSlope;
    PartialBank::Values twiceCosine;
};

HWY_INLINE Vector framesFrom(std::size_t first) {
    return hn::Iota(Floats(), 0) + hn::Set(Floats(), static_cast<float>(first));
}

/// Adds the vector that starts at `offset` in every stride.
HWY_INLINE void addStrides(const PartialBank& bank, const Derived& derived, const GrainMix mix, std::size_t offset,
                           StereoBlock& out) {
    const Floats d;
    Vector frames[strides];
    Vector sums[strides];
    for (std::size_t s = 0; s < strides; ++s) {
        frames[s] = framesFrom(offset + s * strideFrames);
        sums[s] = hn::Zero(d);
    }
    for (int k = 0; k < bank.count; ++k) {
        const Vector twiceCosine = hn::Set(d, derived.twiceCosine[k]);
        Vector waves[strides];
        for (std::size_t s = middle - 1; s <= middle; ++s)
            waves[s] = sineOfCycles(d, hn::MulAdd(frames[s], hn::Set(d, bank.step[k]), hn::Set(d, bank.phase[k])));
        for (std::size_t n = 1; n < middle; ++n) {
            waves[middle + n] = hn::MulSub(twiceCosine, waves[middle + n - 1], waves[middle + n - 2]);
            waves[middle - 1 - n] = hn::MulSub(twiceCosine, waves[middle - n], waves[middle - n + 1]);
        }
        for (std::size_t s = 0; s < strides; ++s) {
            const Vector gain = hn::MulAdd(frames[s], hn::Set(d, derived.gainSlope[k]), hn::Set(d, bank.gain[k]));
            sums[s] = hn::MulAdd(waves[s], gain, sums[s]);
        }
    }
    for (std::size_t s = 0; s < strides; ++s) {
        const std::size_t i = offset + s * strideFrames;
        const Vector sound =
            sums[s] * grainWindow(d, hn::MulAdd(frames[s], hn::Set(d, mix.windowStep), hn::Set(d, mix.window)));
        hn::Store(hn::MulAdd(sound, hn::Set(d, mix.left), hn::Load(d, &out.left[i])), d, &out.left[i]);
        hn::Store(hn::MulAdd(sound, hn::Set(d, mix.right), hn::Load(d, &out.right[i])), d, &out.right[i]);
    }
}

} // namespace

void addPartialBank(PartialBank& bank, const GrainMix& mix, StereoBlock& out) {
    const Floats d;
    Derived derived;
    for (std::size_t k = 0; k < static_cast<std::size_t>(bank.count); k += lanes) {
        const Vector change = hn::Load(d, &bank.target[k]) - hn::Load(d, &bank.gain[k]);
        hn::Store(change * hn::Set(d, 1.0f / blockFrames), d, &derived.gainSlope[k]);
        const Vector cycles =
            hn::MulAdd(hn::Load(d, &bank.step[k]), hn::Set(d, static_cast<float>(strideFrames)), hn::Set(d, 0.25f));
        hn::Store(hn::Set(d, 2.0f) * sineOfCycles(d, cycles), d, &derived.twiceCosine[k]);
    }
    for (std::size_t offset = 0; offset < strideFrames; offset += lanes)
        addStrides(bank, derived, mix, offset, out);

    for (std::size_t k = 0; k < PartialBank::capacity; k += lanes) {
        // Whole cycles go first, so that the sum is rounded as finely as it can be.
        const auto advance = hn::Load(d, &bank.step[k]) * hn::Set(d, static_cast<float>(blockFrames));
        const auto phase = hn::Load(d, &bank.phase[k]) + (advance - hn::Round(advance));
        hn::Store(phase - hn::Round(phase), d, &bank.phase[k]);
    }
    bank.gain = bank.target;
}

} // namespace inkbell::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace inkbell {
HWY_EXPORT(addPartialBank);

void addPartials(PartialBank& bank, const GrainMix& mix, StereoBlock& out) {
    HWY_DYNAMIC_DISPATCH(addPartialBank)(bank, mix, out);
}

} // namespace inkbell
#endif
