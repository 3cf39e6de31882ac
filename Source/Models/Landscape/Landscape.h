#pragma once

#include <vector>

namespace inkbell {

// The landscape is a square. x and y run from 0 to 1, as on the pen's surface, and heights are in the same unit.

/// A Gaussian dip or rise.
struct Bump {
    float x = 0.5f;
    float y = 0.5f;
    float radius = 0.12f; ///< one standard deviation: 0.02 to 0.5
    float height = 0.1f;  ///< a well's depth or a hill's height: 0 to 0.5
    int source = 0;       ///< of a well: 0 to 15

    bool operator==(const Bump&) const = default;
};

/// A Gaussian patch in which the height is not known exactly.
struct UncertainRegion {
    float x = 0.5f;
    float y = 0.5f;
    float radius = 0.15f;
    float deviation = 0.02f; ///< of the height, at its centre: 0 to 0.2

    bool operator==(const UncertainRegion&) const = default;
};

inline constexpr std::size_t maxWells = 16;
inline constexpr std::size_t maxHills = 16;
inline constexpr std::size_t maxUncertainRegions = 8;

struct Landscape {
    std::vector<Bump> wells{{0.27f, 0.27f, 0.12f, 0.1f, 0},
                            {0.75f, 0.3f, 0.12f, 0.1f, 1},
                            {0.7f, 0.74f, 0.13f, 0.11f, 2},
                            {0.26f, 0.72f, 0.11f, 0.09f, 3}};
    std::vector<Bump> hills{{0.5f, 0.48f, 0.1f, 0.04f, 0}};
    std::vector<UncertainRegion> uncertainRegions{{0.5f, 0.5f, 0.14f, 0.02f}};
    float startX = 0.4f; ///< where the ball rests when playback starts
    float startY = 0.36f;

    bool operator==(const Landscape&) const = default;
};

} // namespace inkbell
