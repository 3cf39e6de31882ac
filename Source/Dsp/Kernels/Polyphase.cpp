#include "Dsp/Kernels/Polyphase.h"

#include "Dsp/Kernels/Targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Dsp/Kernels/Polyphase.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace inkbell::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void convolve(const PolyphaseFilter& filter, const float* input, int phase, std::span<float> output) {
    const hn::CappedTag<float, 16> d;
    const std::size_t lanes = hn::Lanes(d);
    const auto length = static_cast<std::size_t>(filter.length);
    for (float& sample : output) {
        const float* taps = &filter.taps[phase * length];
        auto even = hn::Zero(d);
        auto odd = hn::Zero(d);
        for (std::size_t i = 0; i < length; i += 2 * lanes) {
            even = hn::MulAdd(hn::LoadU(d, input + i), hn::LoadU(d, taps + i), even);
            odd = hn::MulAdd(hn::LoadU(d, input + i + lanes), hn::LoadU(d, taps + i + lanes), odd);
        }
        sample = hn::GetLane(hn::SumOfLanes(d, even + odd));
        for (phase += filter.down; phase >= filter.up; phase -= filter.up)
            ++input;
    }
}

} // namespace inkbell::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace inkbell {
HWY_EXPORT(convolve);

void runPolyphase(const PolyphaseFilter& filter, const float* input, int phase, std::span<float> output) {
    HWY_DYNAMIC_DISPATCH(convolve)(filter, input, phase, output);
}

} // namespace inkbell
#endif
