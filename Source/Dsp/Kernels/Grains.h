#pragma once

#include "Dsp/Block.h"

#include <cstddef>
#include <span>

namespace inkbell {

/// Where a grain's window stands at the block's first frame, and where the grain goes.
struct GrainMix {
    float window = -1; ///< runs from -1 to 1 over the grain
    float windowStep = 0;
    float left = 0;
    float right = 0;
};

enum class SampleFormat { mono16, stereo16, monoFloat };

constexpr std::size_t bytesPerFrame(SampleFormat format) {
    return format == SampleFormat::mono16 ? 2 : 4;
}

inline constexpr float maxGrainStep = 2.5f;

/// How many table frames one block of a grain may read, counted from SampledGrain::frames.
inline constexpr int grainReadFrames = static_cast<int>(maxGrainStep * blockFrames) + 16;

/// One block of a grain that reads a table.
struct SampledGrain {
    const std::byte* frames = nullptr; ///< one frame before the one that the grain is on
    SampleFormat format = SampleFormat::mono16;
    float fraction = 0; ///< from 0 to 1: how far past that frame
    float step = 1;     ///< table frames for each output frame, up to `maxGrainStep`
    GrainMix mix;
};

/// One block of a synthetic grain: the sum over k from 1 to `harmonics` of sin(k t) / k, where
/// t = 2 pi phase + index * sin(2 pi modulatorPhase). Phases are in cycles.
struct ToneGrain {
    float phase = 0;
    float step = 0;
    int harmonics = 1;
    float modulatorPhase = 0;
    float modulatorStep = 0;
    float index = 0;
    GrainMix mix;
};

void addSampledGrains(std::span<const SampledGrain> grains, StereoBlock& out);
void addToneGrains(std::span<const ToneGrain> grains, StereoBlock& out);

} // namespace inkbell
