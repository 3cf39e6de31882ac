#pragma once

#include <array>

namespace inkbell {

/// A model weighs up to this many goals: gestures, Gaussians or wells. Each is heard as a grain source.
inline constexpr int maxGoals = 16;

using GoalValues = std::array<float, maxGoals>;

inline constexpr int maxOutcomes = 512;

/// One Monte-Carlo sample, a particle or the end of a future, which is heard as a grain. All weigh the same.
struct Outcome {
    int source = -1;     ///< negative for one that reaches no goal, and is silent
    float position = -1; ///< 0 to 1 through the source; negative leaves that to the knobs
    float pan = 0;
};

} // namespace inkbell
