#pragma once

#include "Engines/Markov/FuzzyGrain.h"

#include <span>

namespace inkbell {

/// A copy of a chain, laid out for walking, with every value in range. Nothing here allocates.
class PackedChain {
public:
    /// One partial of every grain.
    struct Column {
        PerGrain membership{};
        PerGrain height{};
        PerGrain present{}; ///< 1 for the grains that have this partial, else 0
    };

    struct Place {
        float hz;
        std::uint8_t grain;
        std::uint8_t partial;
    };

    void assign(const Chain& chain);

    int size() const { return size_; }
    const FuzzyGrain& grain(int index) const { return grains_[index]; }
    std::span<const Column> columns() const { return std::span(columns_).first(mostPartials_); }
    const PerGrain& partialCounts() const { return partialCounts_; }
    float sumHz(int index) const { return sumHz_[index]; }

    /// Sums to 1. A row that was all zero leads to every grain alike.
    const PerGrain& row(int from) const { return rows_[from]; }

    /// Every partial of the chain, in rising order. Only merging needs this, so it is sorted when first asked for.
    std::span<const Place> byFrequency();

private:
    void copyGrains(const Chain& chain);
    void relateGrains();
    void copyRows(const Chain& chain);

    int size_ = 0;
    int mostPartials_ = 0;
    std::array<FuzzyGrain, maxChainGrains> grains_{};
    std::array<Column, maxGrainPartials> columns_{};
    std::array<PerGrain, maxChainGrains> rows_{};
    PerGrain partialCounts_{};
    PerGrain sumHz_{};
    std::array<Place, std::size_t{maxChainGrains} * maxGrainPartials> places_{};
    std::size_t placeCount_ = 0;
};

/// Scales chances to sum to 1, and returns false, leaving them alone, if there are none to scale.
bool normalise(PerGrain& chances);

} // namespace inkbell
