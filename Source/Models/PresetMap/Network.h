#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace inkbell {

inline constexpr int maxMapExamples = 32;
inline constexpr int fewHiddenUnits = 32;
inline constexpr int manyHiddenUnits = 128;

/// Three layers of units: inputs, hidden ones that saturate, and linear outputs (Hoskinson, van den Doel and Fels,
/// 2003, section 2).
struct Network {
    int inputs = 0;
    int hidden = 0; ///< up to `manyHiddenUnits`
    int outputs = 0;

    /// For each input and then a constant 1, its weight into every hidden unit. Then likewise for the outputs.
    std::vector<float> weights;

    std::size_t hiddenWeightCount() const { return static_cast<std::size_t>(inputs + 1) * hidden; }
    std::size_t weightCount() const { return hiddenWeightCount() + static_cast<std::size_t>(hidden + 1) * outputs; }

    /// Does not allocate.
    void run(std::span<const float> input, std::span<float> output) const;

    /// Each output is the share of one example in the sound. These add up to 1, once `faint` times the greatest has
    /// been taken from each, so that no trace of the other examples colours the one that is meant. Does not allocate.
    void findShares(std::span<const float> input, float faint, std::span<float> shares) const;

    bool operator==(const Network&) const = default;
};

/// The sum of `rows`, each weighted by its share. Does not allocate.
void blendRows(std::span<const std::vector<float>> rows, std::span<const float> shares, std::span<float> blend);

} // namespace inkbell
