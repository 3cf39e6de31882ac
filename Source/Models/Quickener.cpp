#include "Models/Quickener.h"

#include <algorithm>

namespace inkbell {

GoalValues Quickener::advance(const GoalValues& probabilities, const Quickening& quickening, double stepSeconds) {
    const double stageSeconds = std::max(quickening.smoothingSeconds / 2.0, 1e-4);
    const double share = stepSeconds / (stepSeconds + stageSeconds);
    const double velocityWeight = quickening.velocitySeconds / stageSeconds;
    const double ahead = quickening.accelerationSeconds / stageSeconds;

    GoalValues quickened{};
    for (int goal = 0; goal < maxGoals; ++goal) {
        const double probability = probabilities[goal];
        if (!begun_)
            stages_[goal].fill(probability);
        auto& [first, second, third] = stages_[goal];
        first += share * (probability - first);
        second += share * (first - second);
        third += share * (second - third);
        const double sum =
            probability + velocityWeight * (first - second) + ahead * ahead / 2 * (first - 2 * second + third);
        quickened[goal] = static_cast<float>(std::clamp(sum, 0.0, 1.0));
    }
    begun_ = true;
    return quickened;
}

} // namespace inkbell
