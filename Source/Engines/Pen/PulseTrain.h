#pragma once

#include "Dsp/Random.h"
#include "Engines/Pen/Contact.h"

namespace inkbell {

/// The meso texture: a pulse for each bump that the tip meets, with its own spacing, width, tone and height.
class PulseTrain {
public:
    struct Output {
        MonoBlock gain;  ///< for the noise; its mean square stays near 1
        MonoBlock force; ///< the pulses alone, on the same scale and about a mean of 0
        float tone = 1;  ///< the latest bump's factor on the centre frequency
    };

    explicit PulseTrain(std::uint64_t seed = 0) : random_(seed) {}

    Output render(const Bumps& bumps, float sampleRate);

private:
    void drawBump(const Bumps& bumps);

    Random random_;

    // In mean spacings from the start of the present bump
    float position_ = 0;
    float pulseEnd_ = 0;
    float bumpEnd_ = 0;

    float height_ = 1;
    float tone_ = 1;
    float smoothed_ = 0;
};

} // namespace inkbell
