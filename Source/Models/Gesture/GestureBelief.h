#pragma once

#include "Models/Outcome.h"

namespace inkbell {

inline constexpr int progressBins = 32;

/// What a follower makes of the stroke so far. Gesture k is heard as source k.
struct GestureBelief {
    GoalValues probability{}; ///< with `none`, these sum to 1
    float none = 0;
    float entropy = 0; ///< 0 when sure, 1 when all are alike
    GoalValues meanProgress{};

    /// For each gesture, the distribution of how far through it the pen is, from 0 to 1. Each sums to 1.
    std::array<std::array<float, progressBins>, maxGoals> progress{};
};

} // namespace inkbell
