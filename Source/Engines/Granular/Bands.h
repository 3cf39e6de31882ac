#pragma once

#include "Dsp/Kernels/Polyphase.h"

#include <cstdint>

namespace inkbell {

// A grain that is transposed up must not read what would land above Nyquist. So a source is kept in bands, each half
// an octave duller than the one before, and a grain reads the brightest that is safe. Each band is sampled at four
// times its bandwidth, which lets a four-point cubic read it cleanly.

inline constexpr int bandCount = 24;

/// A band's sample rate over the source's.
constexpr double bandRate(int band) {
    return (band % 2 == 0 ? 2.0 : 1.4) / static_cast<double>(1U << static_cast<unsigned>(band / 2));
}

/// The band that this one is filtered from; negative for the source itself.
constexpr int parentBand(int band) {
    return band < 3 ? -1 : band - 2;
}

/// Makes a band from its parent, in line with it in time, with the cubic's droop undone.
const PolyphaseFilter& bandFilter(int band);

inline constexpr int longestBandFilter = 256;

/// Where runPolyphase() starts, to make a given frame of a band.
struct FilterStart {
    std::int64_t parentFrame;
    int phase;
};

FilterStart filterStart(int band, std::int64_t frame);

/// The most table frames that a grain may advance in one output frame. Up to there, anything that folds back at
/// 44.1 kHz or more stays above 20 kHz.
float safeGrainStep(double sampleRate);

} // namespace inkbell
