#include "Models/PresetMap/Network.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace inkbell {
namespace {

void runLayer(std::span<const float> weights, std::span<const float> input, std::span<float> sums) {
    std::ranges::copy(weights.last(sums.size()), sums.begin());
    for (std::size_t from = 0; from < input.size(); ++from) {
        const float level = input[from];
        const auto column = weights.subspan(from * sums.size(), sums.size());
        for (std::size_t to = 0; to < sums.size(); ++to)
            sums[to] += level * column[to];
    }
}

} // namespace

void Network::run(std::span<const float> input, std::span<float> output) const {
    std::array<float, manyHiddenUnits> storage{};
    const auto units = std::span(storage).first(hidden);
    runLayer(std::span(weights).first(hiddenWeightCount()), input.first(inputs), units);
    for (float& unit : units)
        unit = std::tanh(unit);
    runLayer(std::span(weights).subspan(hiddenWeightCount()), units, output.first(outputs));
}

void Network::findShares(std::span<const float> input, float faint, std::span<float> shares) const {
    shares = shares.first(outputs);
    run(input, shares);
    const float floor = faint * std::ranges::max(shares);
    float total = 0;
    for (float& share : shares)
        total += share = std::max(share - floor, 0.0f);
    const bool usable = total > 0 && std::isfinite(total);
    for (float& share : shares)
        share = usable ? share / total : 1 / static_cast<float>(outputs);
}

void blendRows(std::span<const std::vector<float>> rows, std::span<const float> shares, std::span<float> blend) {
    std::ranges::fill(blend, 0.0f);
    for (std::size_t row = 0; row < rows.size(); ++row)
        if (const float share = shares[row]; share != 0)
            for (std::size_t k = 0; k < blend.size(); ++k)
                blend[k] += share * rows[row][k];
}

} // namespace inkbell
