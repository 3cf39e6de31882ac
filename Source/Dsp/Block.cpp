#include "Dsp/Block.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace inkbell {
namespace {
// Separate running results let the compiler use vectors without reordering any sum.
constexpr int strands = 8;
} // namespace

float peak(const MonoBlock& block) {
    std::array<float, strands> highest{};
    for (int i = 0; i < blockFrames; i += strands)
        for (int k = 0; k < strands; ++k)
            highest[k] = std::max(highest[k], std::abs(block[i + k]));
    return std::ranges::max(highest);
}

float meanSquare(const MonoBlock& block) {
    std::array<float, strands> sums{};
    for (int i = 0; i < blockFrames; i += strands)
        for (int k = 0; k < strands; ++k)
            sums[k] += block[i + k] * block[i + k];
    return std::accumulate(sums.begin(), sums.end(), 0.0f) / blockFrames;
}

} // namespace inkbell
