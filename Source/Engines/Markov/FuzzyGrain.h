#pragma once

#include "Engines/Markov/MarkovSettings.h"

#include <algorithm>

namespace inkbell {

using PerPartial = std::array<float, maxGrainPartials>;
using PerGrain = std::array<float, maxChainGrains>;

/// A grain of fixed size, which the audio thread can copy. Values beyond `count` are zero.
struct FuzzyGrain {
    PerPartial hz{};
    PerPartial amplitude{};
    PerPartial membership{};
    PerPartial height{}; ///< in pitch, from -1 for the chain's lowest partial to 1 for its highest
    int count = 0;
    float accent = 0; ///< its loudest partial, as a share of the chain's loudest
};

/// A membership after the shift and the tilt.
inline float liveMembership(float membership, float height, float shift, float tilt) {
    return std::min(std::max(membership + shift + tilt * height, 0.0f), 1.0f);
}

} // namespace inkbell
