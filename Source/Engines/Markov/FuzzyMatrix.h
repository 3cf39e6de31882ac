#pragma once

#include "Engines/Markov/PackedChain.h"

#include <bitset>

namespace inkbell {

/// The matrix that is walked, a row for each grain. Every row sums to 1.
std::vector<float> fuzzyTransitions(const Chain& chain, const Fuzziness& fuzziness);

/// The same matrix for the audio thread (Miranda, Manzolli and Maia, 2005, equations 5 to 9). It works out a row of
/// weights only when a step needs it, and keeps it until the memberships change.
class FuzzyMatrix {
public:
    /// Call this when the chain has changed.
    void forget() { ready_ = false; }

    /// The chance of each grain following `from`.
    PerGrain row(const PackedChain& chain, const Fuzziness& fuzziness, int from);

    /// The chances of being on each grain, one step on.
    PerGrain evolve(const PackedChain& chain, const Fuzziness& fuzziness, const PerGrain& chances);

private:
    void update(const PackedChain& chain, const Fuzziness& fuzziness);
    const PerGrain& weights(const PackedChain& chain, int from);

    bool ready_ = false;
    Fuzziness fuzziness_;
    alignas(64) PackedChain::Columns memberships_{};
    PerGrain extremes_{}; ///< each grain's greatest or least membership, for the two rules that use it
    std::array<PerGrain, maxChainGrains> weights_{};
    std::bitset<maxChainGrains> known_;
};

} // namespace inkbell
