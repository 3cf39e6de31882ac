#include "Dsp/Kernels/Grains.h"

#include "Dsp/Kernels/Targets.h"

#include <cstring>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Dsp/Kernels/Grains.cpp"
#include <hwy/foreach_target.h>

#include "Dsp/Kernels/Waves-inl.h"

HWY_BEFORE_NAMESPACE();
namespace inkbell::HWY_NAMESPACE {
namespace {

using Floats = hn::CappedTag<float, 16>;
using Words = hn::RebindToSigned<Floats>;
using Vector = hn::Vec<Floats>;
using WordVector = hn::Vec<Words>;
constexpr std::size_t lanes = hn::MaxLanes(Floats());

static_assert(grainReadFrames <= 256);

/// For each lane, the four 32-bit words that start at that lane's frame, which is the lowest byte of its `frames`.
struct Taps {
    WordVector first, second, third, fourth;
};

#if HWY_TARGET == HWY_SCALAR
template <std::size_t Stride>
HWY_INLINE Taps loadTaps(const std::byte* table, const std::int32_t* frames) {
    std::array<std::int32_t, 4> words{};
    std::memcpy(words.data(), table + Stride * static_cast<std::uint8_t>(frames[0]), sizeof words);
    const Words d;
    return {hn::Set(d, words[0]), hn::Set(d, words[1]), hn::Set(d, words[2]), hn::Set(d, words[3])};
}
#else
/// Sixteen bytes from every fourth of `frames`, side by side.
template <std::size_t Stride, class D>
HWY_INLINE hn::Vec<D> loadRow(D d, const std::byte* table, const std::int32_t* frames) {
    constexpr std::size_t width = hn::MaxLanes(D());
    if constexpr (width == 4) {
        const hn::Repartition<std::uint8_t, D> bytes;
        const std::byte* start = table + Stride * static_cast<std::uint8_t>(frames[0]);
        return hn::BitCast(d, hn::LoadU(bytes, reinterpret_cast<const std::uint8_t*>(start)));
    } else {
        const hn::Half<D> half;
        return hn::Combine(d, loadRow<Stride>(half, table, frames + width / 2), loadRow<Stride>(half, table, frames));
    }
}

/// Plain loads and a transpose beat a gather on every processor, and work at any transposition.
template <std::size_t Stride>
HWY_INLINE Taps loadTaps(const std::byte* table, const std::int32_t* frames) {
    const Words d;
    const WordVector row0 = loadRow<Stride>(d, table, frames);
    const WordVector row1 = loadRow<Stride>(d, table, frames + 1);
    const WordVector row2 = loadRow<Stride>(d, table, frames + 2);
    const WordVector row3 = loadRow<Stride>(d, table, frames + 3);
    const WordVector lowEven = hn::InterleaveLower(d, row0, row2);
    const WordVector lowOdd = hn::InterleaveLower(d, row1, row3);
    const WordVector highEven = hn::InterleaveUpper(d, row0, row2);
    const WordVector highOdd = hn::InterleaveUpper(d, row1, row3);
    return {hn::InterleaveLower(d, lowEven, lowOdd), hn::InterleaveUpper(d, lowEven, lowOdd),
            hn::InterleaveLower(d, highEven, highOdd), hn::InterleaveUpper(d, highEven, highOdd)};
}
#endif

// A word holds two 16-bit samples, the earlier in its low half. Both come out 65,536 times too large.
HWY_INLINE Vector earlier(WordVector word) {
    return hn::ConvertTo(Floats(), hn::ShiftLeft<16>(word));
}

HWY_INLINE Vector later(WordVector word) {
    return hn::ConvertTo(Floats(), hn::And(word, hn::Set(Words(), -65536)));
}

/// The cubic of GrainShapes.h, split into its even and odd parts so that each serves two samples.
struct Cubic {
    Vector nearEven, nearOdd, farEven, farOdd;
};

HWY_INLINE Cubic cubicAt(Vector z) {
    const Floats d;
    const Vector square = z * z;
    return {hn::MulAdd(square, hn::Set(d, nearSampleTerms[2]), hn::Set(d, nearSampleTerms[0])),
            hn::MulAdd(square, hn::Set(d, nearSampleTerms[3]), hn::Set(d, nearSampleTerms[1])),
            hn::MulAdd(square, hn::Set(d, farSampleTerms[2]), hn::Set(d, farSampleTerms[0])),
            hn::MulAdd(square, hn::Set(d, farSampleTerms[3]), hn::Set(d, farSampleTerms[1]))};
}

HWY_INLINE Vector interpolate(const Cubic& cubic, Vector z, Vector s0, Vector s1, Vector s2, Vector s3) {
    const Vector even = hn::MulAdd(cubic.nearEven, s2 + s1, cubic.farEven * (s3 + s0));
    const Vector odd = hn::MulAdd(cubic.nearOdd, s2 - s1, cubic.farOdd * (s3 - s0));
    return hn::MulAdd(odd, z, even);
}

HWY_INLINE void accumulate(float* sum, Vector sound, float gain) {
    const Floats d;
    hn::Store(hn::MulAdd(sound, hn::Set(d, gain), hn::Load(d, sum)), d, sum);
}

/// start + step * frame, for the frames of one vector.
HWY_INLINE Vector line(float start, float step, std::size_t frame) {
    alignas(64) static constexpr auto frameNumbers = [] {
        std::array<float, blockFrames> numbers{};
        for (std::size_t i = 0; i < numbers.size(); ++i)
            numbers[i] = static_cast<float>(i);
        return numbers;
    }();
    const Floats d;
    return hn::MulAdd(hn::Load(d, &frameNumbers[frame]), hn::Set(d, step), hn::Set(d, start));
}

template <SampleFormat Format>
HWY_INLINE void addSampledGrain(const SampledGrain grain, StereoBlock& out) {
    const Floats d;
    alignas(64) std::array<std::int32_t, blockFrames> frames;
    MonoBlock fromMidpoint;
    MonoBlock window;
    // Adding this leaves the nearest whole number in the lowest bits, for half the cost of a conversion.
    const Vector rounder = hn::Set(d, 0x1.8p23f);
    for (std::size_t i = 0; i < blockFrames; i += lanes) {
        const Vector position = line(grain.fraction - 0.5f, grain.step, i);
        const Vector rounded = position + rounder;
        hn::Store(hn::BitCast(Words(), rounded), Words(), &frames[i]);
        hn::Store(position - (rounded - rounder), d, &fromMidpoint[i]);
        hn::Store(grainWindow(d, line(grain.mix.window, grain.mix.windowStep, i)), d, &window[i]);
    }
    const float scale = Format == SampleFormat::monoFloat ? 1.0f : 0x1p-16f;
    for (std::size_t i = 0; i < blockFrames; i += lanes) {
        const auto [a, b, c, e] = loadTaps<bytesPerFrame(Format)>(grain.frames, &frames[i]);
        const Vector z = hn::Load(d, &fromMidpoint[i]);
        const Cubic cubic = cubicAt(z);
        Vector left = hn::Load(d, &window[i]);
        Vector right = left;
        if constexpr (Format == SampleFormat::stereo16) {
            left = left * interpolate(cubic, z, earlier(a), earlier(b), earlier(c), earlier(e));
            right = right * interpolate(cubic, z, later(a), later(b), later(c), later(e));
        } else if constexpr (Format == SampleFormat::mono16) {
            right = left = left * interpolate(cubic, z, earlier(a), later(a), earlier(b), later(b));
        } else {
            right = left = left * interpolate(cubic, z, hn::BitCast(d, a), hn::BitCast(d, b), hn::BitCast(d, c),
                                              hn::BitCast(d, e));
        }
        accumulate(&out.left[i], left, scale * grain.mix.left);
        accumulate(&out.right[i], right, scale * grain.mix.right);
    }
}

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

void addSampled(std::span<const SampledGrain> grains, StereoBlock& out) {
    for (const SampledGrain& grain : grains) {
        if (grain.format == SampleFormat::mono16)
            addSampledGrain<SampleFormat::mono16>(grain, out);
        else if (grain.format == SampleFormat::stereo16)
            addSampledGrain<SampleFormat::stereo16>(grain, out);
        else
            addSampledGrain<SampleFormat::monoFloat>(grain, out);
    }
}

void addTones(std::span<const ToneGrain> grains, StereoBlock& out) {
    const Floats d;
    for (const ToneGrain grain : grains) {
        const Vector depth = hn::Set(d, grain.index / (2 * std::numbers::pi_v<float>));
        for (std::size_t i = 0; i < blockFrames; i += lanes) {
            Vector cycles = line(grain.phase, grain.step, i);
            if (grain.index > 0)
                cycles = hn::MulAdd(sineOfCycles(d, line(grain.modulatorPhase, grain.modulatorStep, i)), depth, cycles);
            const Vector sound = harmonicSeries(cycles, grain.harmonics) *
                                 grainWindow(d, line(grain.mix.window, grain.mix.windowStep, i));
            accumulate(&out.left[i], sound, grain.mix.left);
            accumulate(&out.right[i], sound, grain.mix.right);
        }
    }
}

} // namespace inkbell::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace inkbell {
HWY_EXPORT(addSampled);
HWY_EXPORT(addTones);

void addSampledGrains(std::span<const SampledGrain> grains, StereoBlock& out) {
    HWY_DYNAMIC_DISPATCH(addSampled)(grains, out);
}

void addToneGrains(std::span<const ToneGrain> grains, StereoBlock& out) {
    HWY_DYNAMIC_DISPATCH(addTones)(grains, out);
}

} // namespace inkbell
#endif
