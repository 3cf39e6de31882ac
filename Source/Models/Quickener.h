#pragma once

#include "Models/Outcome.h"

namespace inkbell {

struct Quickening {
    float velocitySeconds = 0;     ///< the weight of the first derivative
    float accelerationSeconds = 0; ///< half its square is the weight of the second, as in a Taylor series
    float smoothingSeconds = 0.03f;
};

/// Adds to each probability its smoothed time derivatives (Williamson and Murray-Smith, 2004, section II).
class Quickener {
public:
    /// The next probabilities are taken to have always been so.
    void reset() { begun_ = false; }

    /// Clipped to 0..1, and not normalised: the sum is the intensity, without which a lone goal could not be heard.
    GoalValues advance(const GoalValues& probabilities, const Quickening& quickening, double stepSeconds);

private:
    /// Three one-pole low-passes in a row. Their differences are the derivatives of the smoothed signal.
    std::array<std::array<double, 3>, maxGoals> stages_{};
    bool begun_ = false;
};

} // namespace inkbell
