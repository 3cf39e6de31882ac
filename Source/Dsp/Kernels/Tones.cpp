#include "Dsp/Kernels/Grains.h"
#include "Dsp/Kernels/Targets.h"

#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Dsp/Kernels/Tones.cpp"
#include <hwy/foreach_target.h>

#include "Dsp/Kernels/Waves-inl.h"

HWY_BEFORE_NAMESPACE();
namespace inkbell::HWY_NAMESPACE {
namespace {

using Floats = hn::CappedTag<float, 16>;
using Vector = hn::Vec<Floats>;
constexpr std::size_t lanes = hn::MaxLanes(Floats());

HWY_INLINE Vector harmonicSeries(Vector cycles, int harmonics) {
    const Floats d;
    Vector present = sineOfCycles(d, cycles);
    Vector sum = present;
    if (harmonics == 1)
        return sum;
    const Vector twiceCosine = hn::Set(d, 2.0f) * sineOfCycles(d, cycles + hn::Set(d, 0.25f));
    Vector previous = hn::Zero(d);
    for (int k = 2; k <= harmonics; ++k) {
        const Vector next = hn::MulSub(twiceCosine, present, previous);
        previous = present;
        present = next;
        sum = hn::MulAdd(present, hn::Set(d, 1.0f / static_cast<float>(k)), sum);
    }
    return sum;
}

} // namespace

void addTones(std::span<const ToneGrain> grains, StereoBlock& out) {
    const Floats d;
    for (const ToneGrain grain : grains) {
        const Vector depth = hn::Set(d, grain.index / (2 * std::numbers::pi_v<float>));
        for (std::size_t i = 0; i < blockFrames; i += lanes) {
            Vector cycles = line(d, grain.phase, grain.step, i);
            if (grain.index > 0)
                cycles =
                    hn::MulAdd(sineOfCycles(d, line(d, grain.modulatorPhase, grain.modulatorStep, i)), depth, cycles);
            const Vector sound = harmonicSeries(cycles, grain.harmonics) *
                                 grainWindow(d, line(d, grain.mix.window, grain.mix.windowStep, i));
            accumulate(d, &out.left[i], sound, grain.mix.left);
            accumulate(d, &out.right[i], sound, grain.mix.right);
        }
    }
}

} // namespace inkbell::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace inkbell {
HWY_EXPORT(addTones);

void addToneGrains(std::span<const ToneGrain> grains, StereoBlock& out) {
    HWY_DYNAMIC_DISPATCH(addTones)(grains, out);
}

} // namespace inkbell
#endif
