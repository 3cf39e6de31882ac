#pragma once

#include "Models/Landscape/Motion.h"

namespace inkbell {

/// Futures roll this many at a time, side by side.
inline constexpr int packSize = 8;

using PackValues = std::array<float, packSize>;

struct BallPack {
    PackValues x{};
    PackValues y{};
    PackValues speedX{};
    PackValues speedY{};
    std::array<std::uint32_t, packSize> noise{};
};

/// The smooth landscapes of a pack.
struct WorldPack {
    struct Wave {
        PackValues perX{};
        PackValues perY{};
        PackValues phase{};
    };

    std::array<Wave, worldWaves> waves{};

    void set(int lane, const World& world) {
        for (int i = 0; i < worldWaves; ++i) {
            waves[i].perX[lane] = world.waves[i].perX;
            waves[i].perY[lane] = world.waves[i].perY;
            waves[i].phase[lane] = world.waves[i].phase;
        }
    }
};

/// Does to each ball what `roll` does, once for each of `pushes`.
void rollPack(BallPack& balls, const Ground& ground, const WorldPack& worlds, const StepRule& rule,
              std::span<const Place> pushes);

} // namespace inkbell
