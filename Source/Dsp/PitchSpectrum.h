#pragma once

#include <memory>

namespace inkbell {

/// The spectrum of about the last 40 ms of a signal, read by frequency. For display: it allocates.
class PitchSpectrum {
public:
    explicit PitchSpectrum(double sampleRate);
    ~PitchSpectrum();

    double sampleRate() const;
    void push(float sample);

    /// Transforms what has been pushed. Returns false if that is silence.
    bool analyse();

    /// The strongest part between two frequencies, in dB against a sine at full scale.
    float levelDb(float lowHz, float highHz) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace inkbell
