#pragma once

#include "Dsp/Block.h"

#include <span>

namespace inkbell {

inline constexpr int modesPerPack = 16;

/// Sixteen complex one-pole resonators: z[n] = pole * z[n-1] + drive * x[n], heard as Im z.
/// A unit impulse gives drive * exp(-d t) * sin(2 pi f t). Retuning turns the state and never grows it, so any
/// retuning is stable.
struct alignas(64) ModePack {
    using Lanes = std::array<float, modesPerPack>;

    Lanes re{};
    Lanes im{};
    Lanes poleRe{};
    Lanes poleIm{};
    Lanes drive{};
    Lanes side{}; ///< -1 to 1: the mode's share in the side signal

    float energy() const;
};

/// Sets each pole from its mode's angle and damping per frame; the spans hold `modesPerPack` values a pack.
/// Every pole is strictly inside the unit circle, even with no damping.
void tuneResonators(std::span<ModePack> packs, std::span<const double> radians, std::span<const double> damping);

/// Runs one block. `mid` becomes the sum of the modes, and `side` their sum weighted by ModePack::side.
void runResonators(std::span<ModePack* const> packs, const MonoBlock& input, MonoBlock& mid, MonoBlock& side);

/// powers[i] = exp(exponent * logs[i]), for a multiple of `modesPerPack` values.
void raiseToPower(std::span<const float> logs, float exponent, std::span<float> powers);

} // namespace inkbell
