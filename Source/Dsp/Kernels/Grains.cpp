#include "Dsp/Kernels/Grains.h"

#include "Dsp/Kernels/Targets.h"

#include <hwy/cache_control.h>

#include <cstdint>
#include <cstring>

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

/// The sum and the difference of the two samples nearest a position, and of the two beyond them.
struct Pairs {
    Vector nearSum, nearRise, farSum, farRise;
};

HWY_INLINE Vector interpolate(const Cubic& cubic, Vector z, const Pairs& pairs) {
    const Vector even = hn::MulAdd(cubic.nearEven, pairs.nearSum, cubic.farEven * pairs.farSum);
    const Vector odd = hn::MulAdd(cubic.nearOdd, pairs.nearRise, cubic.farOdd * pairs.farRise);
    return hn::MulAdd(odd, z, even);
}

HWY_INLINE Vector interpolate(const Cubic& cubic, Vector z, Vector s0, Vector s1, Vector s2, Vector s3) {
    return interpolate(cubic, z, {s2 + s1, s2 - s1, s3 + s0, s3 - s0});
}

template <SampleFormat Format>
HWY_INLINE void addTaps(const Taps& taps, Vector z, Vector window, const GrainMix& mix, float* outLeft,
                        float* outRight) {
    const Floats d;
    const auto& [a, b, c, e] = taps;
    const Cubic cubic = cubicAt(z);
    Vector left = window;
    Vector right = window;
    if constexpr (Format == SampleFormat::stereo16) {
        left = left * interpolate(cubic, z, earlier(a), earlier(b), earlier(c), earlier(e));
        right = right * interpolate(cubic, z, later(a), later(b), later(c), later(e));
    } else if constexpr (Format == SampleFormat::mono16) {
        right = left = left * interpolate(cubic, z, earlier(a), later(a), earlier(b), later(b));
    } else {
        right = left =
            left * interpolate(cubic, z, hn::BitCast(d, a), hn::BitCast(d, b), hn::BitCast(d, c), hn::BitCast(d, e));
    }
    const float scale = Format == SampleFormat::monoFloat ? 1.0f : 0x1p-16f;
    accumulate(Floats(), outLeft, left, scale * mix.left);
    accumulate(Floats(), outRight, right, scale * mix.right);
}

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
// The frames that one vector reads lie within 48 of its first, which AVX-512 can load whole and permute. Highway has no
// permute of two tables.

/// For frames of 32 bits.
HWY_INLINE Taps permuteTaps(const std::byte* table, WordVector frames) {
    const __m512i low = _mm512_loadu_si512(table);
    const __m512i middle = _mm512_loadu_si512(table + 64);
    const __m512i high = _mm512_loadu_si512(table + 128);
    const auto from = [&](int tap) HWY_ATTR {
        const WordVector indices = frames + hn::Set(Words(), tap);
        const __m512i early = _mm512_permutex2var_epi32(low, indices.raw, middle);
        return WordVector{
            _mm512_mask_permutexvar_epi32(early, (indices > hn::Set(Words(), 31)).raw, indices.raw, high)};
    };
    return {from(0), from(1), from(2), from(3)};
}

/// For frames of 16 bits. Each pair lands in one word, whose halves a single instruction adds or subtracts.
HWY_INLINE Pairs permutePairs(const std::byte* table, WordVector frames) {
    const __m512i low = _mm512_loadu_si512(table);
    const __m512i high = _mm512_zextsi256_si512(_mm256_loadu_epi32(table + 64));
    const WordVector doubled = hn::ShiftLeft<16>(frames) + frames;
    const __m512i inner = _mm512_permutex2var_epi16(low, (doubled + hn::Set(Words(), 0x20001)).raw, high);
    const __m512i outer = _mm512_permutex2var_epi16(low, (doubled + hn::Set(Words(), 0x30000)).raw, high);
    const auto weighed = [](__m512i pair, int weights) HWY_ATTR {
        return hn::ConvertTo(Floats(), WordVector{_mm512_madd_epi16(pair, _mm512_set1_epi32(weights))});
    };
    constexpr int sum = 0x10001;
    constexpr int rise = 0x1ffff;
    return {weighed(inner, sum), weighed(inner, rise), weighed(outer, sum), weighed(outer, rise)};
}

template <SampleFormat Format>
HWY_INLINE void addSampledGrain(const SampledGrain grain, StereoBlock& out) {
    // Positions are in fixed point, with a fraction that is a float's mantissa.
    constexpr int fractionBits = 23;
    constexpr std::int32_t one = 1 << fractionBits;
    const Words words;
    const auto step = static_cast<std::int32_t>(grain.step * one);
    const WordVector ramp = hn::Iota(words, 0) * hn::Set(words, step);
    auto start = static_cast<std::int32_t>(grain.fraction * one);
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < blockFrames; i += lanes) {
        const WordVector position = ramp + hn::Set(words, start & (one - 1));
        const WordVector fromOne =
            hn::OrAnd(hn::BitCast(words, hn::Set(Floats(), 1.0f)), position, hn::Set(words, one - 1));
        const std::byte* table = grain.frames + bytesPerFrame(Format) * static_cast<std::size_t>(start >> fractionBits);
        const WordVector frames = hn::ShiftRight<fractionBits>(position);
        const Vector z = hn::BitCast(Floats(), fromOne) - hn::Set(Floats(), 1.5f);
        const Vector window = grainWindow(Floats(), line(Floats(), grain.mix.window, grain.mix.windowStep, i));
        if constexpr (Format == SampleFormat::mono16) {
            const Vector sound = window * interpolate(cubicAt(z), z, permutePairs(table, frames));
            accumulate(Floats(), &out.left[i], sound, grain.mix.left);
            accumulate(Floats(), &out.right[i], sound, grain.mix.right);
        } else {
            addTaps<Format>(permuteTaps(table, frames), z, window, grain.mix, &out.left[i], &out.right[i]);
        }
        start += step * static_cast<std::int32_t>(lanes);
    }
}
#else
template <SampleFormat Format>
HWY_INLINE void addSampledGrain(const SampledGrain grain, StereoBlock& out) {
    const Floats d;
    alignas(64) std::array<std::int32_t, blockFrames> frames;
    MonoBlock fromMidpoint;
    MonoBlock window;
    // Adding this leaves the nearest whole number in the lowest bits, for half the cost of a conversion.
    const Vector rounder = hn::Set(d, 0x1.8p23f);
    for (std::size_t i = 0; i < blockFrames; i += lanes) {
        const Vector position = line(Floats(), grain.fraction - 0.5f, grain.step, i);
        const Vector rounded = position + rounder;
        hn::Store(hn::BitCast(Words(), rounded), Words(), &frames[i]);
        hn::Store(position - (rounded - rounder), d, &fromMidpoint[i]);
        hn::Store(grainWindow(d, line(Floats(), grain.mix.window, grain.mix.windowStep, i)), d, &window[i]);
    }
    for (std::size_t i = 0; i < blockFrames; i += lanes)
        addTaps<Format>(loadTaps<bytesPerFrame(Format)>(grain.frames, &frames[i]), hn::Load(d, &fromMidpoint[i]),
                        hn::Load(d, &window[i]), grain.mix, &out.left[i], &out.right[i]);
}
#endif

/// Grains are scattered all over a long source. Asking this many early hides the wait for memory behind the others.
constexpr std::size_t prefetchedGrains = 8;

HWY_INLINE void prefetch(const SampledGrain& grain) {
    constexpr std::size_t lineBytes = 64;
    for (std::size_t line = 0; line < 6; ++line)
        hwy::Prefetch(grain.frames + lineBytes * line);
    if (grain.format != SampleFormat::mono16)
        for (std::size_t line = 6; line < 11; ++line)
            hwy::Prefetch(grain.frames + lineBytes * line);
}

/// Takes grains from the front for as long as they have this format, in a loop that keeps its constants in registers.
template <SampleFormat Format>
HWY_NOINLINE void addRun(std::span<const SampledGrain>& grains, StereoBlock& out) {
    std::size_t count = 0;
    for (; count < grains.size() && grains[count].format == Format; ++count) {
        if (count + prefetchedGrains < grains.size())
            prefetch(grains[count + prefetchedGrains]);
        addSampledGrain<Format>(grains[count], out);
    }
    grains = grains.subspan(count);
}

} // namespace

void addSampled(std::span<const SampledGrain> grains, StereoBlock& out) {
    for (std::size_t k = 0; k < prefetchedGrains && k < grains.size(); ++k)
        prefetch(grains[k]);
    while (!grains.empty()) {
        if (grains.front().format == SampleFormat::mono16)
            addRun<SampleFormat::mono16>(grains, out);
        else if (grains.front().format == SampleFormat::stereo16)
            addRun<SampleFormat::stereo16>(grains, out);
        else
            addRun<SampleFormat::monoFloat>(grains, out);
    }
}

} // namespace inkbell::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace inkbell {
HWY_EXPORT(addSampled);

void addSampledGrains(std::span<const SampledGrain> grains, StereoBlock& out) {
    HWY_DYNAMIC_DISPATCH(addSampled)(grains, out);
}

} // namespace inkbell
#endif
