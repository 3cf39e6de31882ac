#pragma once

#include "Engines/Markov/FuzzyGrain.h"

#include <span>

namespace inkbell {

/// A copy of a chain, laid out for walking, with every value in range. Nothing here allocates.
class PackedChain {
public:
    /// For each partial, a value for each grain.
    using Columns = std::array<PerGrain, maxGrainPartials>;

    /// A frequency, and a bit for each grain that has it.
    struct Place {
        float hz;
        std::uint64_t grains;
    };

    void assign(const Chain& chain);

    int size() const { return size_; }
    const FuzzyGrain& grain(int index) const { return grains_[index]; }
    int mostPartials() const { return mostPartials_; }
    const Columns& memberships() const { return memberships_; }
    const Columns& heights() const { return heights_; }
    const Columns& present() const { return present_; } ///< 1 where the grain has that partial, else 0
    const PerGrain& partialCounts() const { return partialCounts_; }
    float sumHz(int index) const { return sumHz_[index]; }

    /// Sums to 1. A row that was all zero leads to every grain alike.
    const PerGrain& row(int from) const { return rows_[from]; }

    /// Every frequency in the chain, in rising order. Only merging needs this, so it is sorted when first asked for.
    std::span<const Place> byFrequency();

private:
    void copyGrains(const Chain& chain);
    void relateGrains();
    void copyRows(const Chain& chain);

    int size_ = 0;
    int mostPartials_ = 0;
    std::array<FuzzyGrain, maxChainGrains> grains_{};
    alignas(64) Columns memberships_{};
    Columns heights_{};
    Columns present_{};
    std::array<PerGrain, maxChainGrains> rows_{};
    PerGrain partialCounts_{};
    PerGrain sumHz_{};
    std::array<Place, std::size_t{maxChainGrains} * maxGrainPartials> places_{};
    std::size_t placeCount_ = 0;
};

/// Scales chances to sum to 1, and returns false, leaving them alone, if there are none to scale.
bool normalise(PerGrain& chances);

} // namespace inkbell
