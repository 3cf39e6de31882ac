#pragma once

#include "Dsp/Block.h"

#include <cmath>

#include <span>

namespace inkbell {

struct EnvelopeShape {
    float attackSeconds = 0;
    float decaySeconds = 1; ///< to come 60 dB closer to the sustain level
    float sustain = 1;
    float releaseSeconds = 1; ///< to reach silence exactly
};

/// A straight attack, then an exponential decay and release. With no attack the first frame is at full level.
class Envelope {
public:
    /// Both take the frame of the next block at which they happen.
    void start(int frame);
    void release(int frame);

    MonoBlock render(const EnvelopeShape& shape, double sampleRate);

    float level() const { return static_cast<float>(level_); }
    bool finished() const { return stage_ == Stage::finished; }

    /// Whether the next block would be nothing but this sustain level.
    bool restsAt(float sustain) const { return stage_ == Stage::decay && !releaseDue_ && isAt(sustain); }

private:
    enum class Stage { attack, decay, release, finished };

    bool isAt(float level) const { return std::abs(level_ - level) < 1e-6; }
    void renderHeld(std::span<float> gains, const EnvelopeShape& shape, double sampleRate);
    void renderReleased(std::span<float> gains, const EnvelopeShape& shape, double sampleRate);

    Stage stage_ = Stage::finished;
    double level_ = 0;
    double releaseFloor_ = 0;
    int startFrame_ = 0;
    int releaseFrame_ = blockFrames;
    bool releaseDue_ = false;
};

} // namespace inkbell
