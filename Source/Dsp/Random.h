#pragma once

#include "Dsp/Block.h"

#include <bit>
#include <cmath>
#include <cstdint>
#include <numbers>

namespace inkbell {

/// SplitMix64 (Steele, Lea and Flood, 2014). Unlike <random>'s distributions, it gives one sequence everywhere.
class Random {
public:
    Random() = default;
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// The seed of an independent stream, so that one part's draws never shift another's.
    static std::uint64_t stream(std::uint64_t seed, std::uint64_t part) {
        return Random(Random(seed).next() ^ part).next();
    }

    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
        bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
        bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
        return bits ^ (bits >> 31U);
    }

    /// From 0 up to, but never, 1.
    float uniform() { return static_cast<float>(next() >> 40U) * 0x1p-24f; }
    float bipolar() { return 2 * uniform() - 1; }

    /// With a mean of 1.
    float exponential() { return -std::log(1 - uniform()); }

    /// With a mean of 0 and a standard deviation of 1.
    float gaussian() {
        const float radius = std::sqrt(2 * exponential());
        return radius * std::cos(2 * std::numbers::pi_v<float> * uniform());
    }

    /// White noise with a variance of 1.
    MonoBlock noise() {
        constexpr float scale = std::numbers::sqrt3_v<float> * 0x1p-15f;
        std::array<std::uint64_t, blockFrames / 4> words;
        for (std::uint64_t& word : words)
            word = next();
        const auto samples = std::bit_cast<std::array<std::int16_t, blockFrames>>(words);
        MonoBlock block;
        for (int i = 0; i < blockFrames; ++i)
            block[i] = scale * (static_cast<float>(samples[i]) + 0.5f);
        return block;
    }

private:
    std::uint64_t state_ = 0;
};

} // namespace inkbell
