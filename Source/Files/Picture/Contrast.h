#pragma once

#include "Files/Picture/Pixels.h"

namespace inkbell {

/// Less contrast than this is an empty picture.
inline constexpr float faintestInk = 0.03f;

/// How far each cell of a picture differs from its ground.
struct Contrast {
    std::vector<float> cells;
    float greatest = 0;
    float grain = 0; ///< of the ground
    bool darkGround = false;
};

Contrast contrastOf(const Pixels& pixels);

} // namespace inkbell
