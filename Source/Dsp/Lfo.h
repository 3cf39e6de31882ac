#pragma once

#include "Dsp/Random.h"

namespace inkbell {

enum class LfoShape { sine, triangle, ramp, square, steps, drift };

/// A control-rate oscillator from -1 to 1. Its random shapes depend only on the seed and the number of the cycle, so
/// they are the same wherever in a song playback starts.
class Lfo {
public:
    void start(std::uint64_t seed) {
        seed_ = seed;
        cycles_ = 0;
    }

    void moveTo(double cycles) { cycles_ = cycles; }
    void advance(double cycles) { cycles_ += cycles; }
    float value(LfoShape shape) const;

private:
    std::uint64_t seed_ = 0;
    double cycles_ = 0;
};

} // namespace inkbell
