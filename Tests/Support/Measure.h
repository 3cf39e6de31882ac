#pragma once

#include <span>
#include <vector>

namespace inkbell::test {

using Samples = std::vector<float>;
using SampleSpan = std::span<const float>;

inline constexpr double testRate = 48000;

struct Stereo {
    Samples left;
    Samples right;

    Samples mono() const;
    bool operator==(const Stereo&) const = default;
};

Samples sine(double hz, double seconds, double amplitude = 0.3, double rate = testRate);
Samples whiteNoise(double seconds, double rms = 0.1, double rate = testRate);

/// A copy of the part between two times.
Samples between(SampleSpan samples, double fromSeconds, double toSeconds, double rate = testRate);

bool allFinite(SampleSpan samples);
double peakOf(SampleSpan samples);

/// RMS level in dBFS; -300 for silence.
double levelDb(SampleSpan samples);

/// The level of the difference, relative to the level of `reference`.
double differenceDb(SampleSpan samples, SampleSpan reference);

double centsBetween(double hz, double referenceHz);

/// The mean power spectrum of Blackman-Harris frames, scaled so that its bins add up to the signal's power.
class Spectrum {
public:
    /// Frames are the largest power of two that fits, up to `longestFrame`.
    explicit Spectrum(SampleSpan samples, double rate = testRate, std::size_t longestFrame = 16384);

    double bandDb(double lowHz, double highHz) const;

    /// The frequency of the highest peak in a band, between bins.
    double peakHz(double lowHz, double highHz) const;
    double centroidHz() const;

private:
    std::size_t binAt(double hz) const;

    std::vector<double> power_;
    double binHz_ = 0;
};

/// The highest peak above `aboveHz`, in dBFS. In a signal that has nothing up there, this is the size of its clicks.
double clickDb(SampleSpan samples, double aboveHz = 8000, double rate = testRate);

} // namespace inkbell::test
