#pragma once

#include "Models/Landscape/Landscape.h"

#include <array>

namespace inkbell {

/// What stands for not knowing the landscape: the paper's noise at each step, or one smooth landscape for each future.
enum class UncertaintyModel { steps, process };

/// What the futures assume of the push.
enum class PushForecast { held, fading, trend };

struct BallSettings {
    const Landscape* landscape = nullptr; ///< valid for this block only
    float gravity = 1;                    ///< 0 to 4, a factor on a pull that feels natural
    float friction = 0.25f;               ///< 0 (none at all) to 1
    float pushX = 0;                      ///< -1 to 1; at 1, enough to climb out of any default well
    float pushY = 0;

    int futures = 40;            ///< 1 to 512
    int steps = 60;              ///< 2 to 200
    float horizonSeconds = 0.8f; ///< 0.02 to 5
    float stateNoise = 0.3f;     ///< 0 to 1: how far each future's start strays from the present state
    float uncertainty = 1;       ///< 0 to 4, a factor on every region's deviation
    UncertaintyModel model = UncertaintyModel::steps;
    PushForecast forecast = PushForecast::held;
};

struct Place {
    float x = 0;
    float y = 0;
};

/// The ball and its latest complete set of futures, for display.
struct BallView {
    static constexpr int pathPoints = 24;

    Place place;
    Place velocity;
    Place push;

    int pathCount = 0; ///< the first few futures, whole
    std::array<std::array<Place, pathPoints>, 40> paths{};
    int endCount = 0;
    std::array<Place, 512> ends{};
};

} // namespace inkbell
