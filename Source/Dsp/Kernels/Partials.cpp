#include "Dsp/Kernels/Partials.h"

#include "Dsp/Kernels/Targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Dsp/Kernels/Partials.cpp"
#include <hwy/foreach_target.h>

#include "Dsp/Kernels/Waves-inl.h"

HWY_BEFORE_NAMESPACE();
namespace inkbell::HWY_NAMESPACE {

void addPartialBank(PartialBank& bank, const GrainMix& mix, StereoBlock& out) {
    const hn::CappedTag<float, 16> d;
    constexpr std::size_t lanes = hn::MaxLanes(d);

    alignas(64) PartialBank::Values slope;
    for (std::size_t k = 0; k < PartialBank::capacity; k += lanes) {
        const auto change = hn::Load(d, &bank.target[k]) - hn::Load(d, &bank.gain[k]);
        hn::Store(change * hn::Set(d, 1.0f / blockFrames), d, &slope[k]);
    }

    auto frame = hn::Iota(d, 0);
    for (std::size_t i = 0; i < blockFrames; i += lanes) {
        auto sum = hn::Zero(d);
        for (int k = 0; k < bank.count; ++k) {
            const auto cycles = hn::MulAdd(frame, hn::Set(d, bank.step[k]), hn::Set(d, bank.phase[k]));
            const auto gain = hn::MulAdd(frame, hn::Set(d, slope[k]), hn::Set(d, bank.gain[k]));
            sum = hn::MulAdd(sineOfCycles(d, cycles), gain, sum);
        }
        sum = sum * grainWindow(d, hn::MulAdd(frame, hn::Set(d, mix.windowStep), hn::Set(d, mix.window)));
        hn::Store(hn::MulAdd(sum, hn::Set(d, mix.left), hn::Load(d, &out.left[i])), d, &out.left[i]);
        hn::Store(hn::MulAdd(sum, hn::Set(d, mix.right), hn::Load(d, &out.right[i])), d, &out.right[i]);
        frame = frame + hn::Set(d, static_cast<float>(lanes));
    }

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
