// Vector functions that several kernels share. Highway includes this once for each instruction set.
#if defined(INKBELL_WAVES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef INKBELL_WAVES_INL
#undef INKBELL_WAVES_INL
#else
#define INKBELL_WAVES_INL
#endif

#include "Dsp/Block.h"
#include "Dsp/Kernels/GrainShapes.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace inkbell::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// start + step * frame, for the frames of one vector.
template <class D>
HWY_INLINE hn::Vec<D> line(D d, float start, float step, std::size_t frame) {
    alignas(64) static constexpr auto frameNumbers = [] {
        std::array<float, blockFrames> numbers{};
        for (std::size_t i = 0; i < numbers.size(); ++i)
            numbers[i] = static_cast<float>(i);
        return numbers;
    }();
    return hn::MulAdd(hn::Load(d, &frameNumbers[frame]), hn::Set(d, step), hn::Set(d, start));
}

template <class D, class V>
HWY_INLINE void accumulate(D d, float* sum, V sound, float gain) {
    hn::Store(hn::MulAdd(sound, hn::Set(d, gain), hn::Load(d, sum)), d, sum);
}

/// sin(2 pi cycles), within 2e-6.
template <class D, class V>
HWY_INLINE V sineOfCycles(D d, V cycles) {
    const V turn = cycles - hn::Round(cycles);
    const V size = hn::Abs(turn);
    const V x = hn::CopySignToAbs(hn::Min(size, hn::Set(d, 0.5f) - size), turn);
    const V square = x * x;
    V sum = hn::MulAdd(square, hn::Set(d, -71.3061703f), hn::Set(d, 81.3711197f));
    sum = hn::MulAdd(square, sum, hn::Set(d, -41.3379633f));
    return x * hn::MulAdd(square, sum, hn::Set(d, 6.28316940f));
}

/// The window of GrainShapes.h. It is zero outside -1 to 1, which lets a grain start and end between frames.
template <class D, class V>
HWY_INLINE V grainWindow(D d, V x) {
    const V u = hn::Max(hn::NegMulAdd(x, x, hn::Set(d, 1.0f)), hn::Zero(d));
    const V sum = hn::MulAdd(u, hn::Set(d, grainWindowTerms[2]), hn::Set(d, grainWindowTerms[1]));
    return u * u * hn::MulAdd(u, sum, hn::Set(d, grainWindowTerms[0]));
}

} // namespace inkbell::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
