#pragma once

#include "Dsp/Random.h"
#include "Engines/Pen/Contact.h"

namespace inkbell {

/// A tip that sticks and slips on a polished surface: a wavering tone that catches and lets go by chance.
class Squeak {
public:
    explicit Squeak(std::uint64_t seed = 0) : random_(seed) {}

    void addTo(MonoBlock& sound, const Contact& contact, const MonoBlock& gain, float sampleRate);

private:
    Random random_;
    float spellSeconds_ = 0; ///< until the grip next changes
    float grip_ = 0;
    float detune_ = 0;
    float waver_ = 0;
    float level_ = 0;
    float re_ = 1;
    float im_ = 0;
};

} // namespace inkbell
