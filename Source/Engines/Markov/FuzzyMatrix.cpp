#include "Engines/Markov/FuzzyMatrix.h"

#include "Dsp/Kernels/Memberships.h"

#include <memory>

namespace inkbell {
namespace {

Pairing pairingOf(FuzzyRule rule) {
    switch (rule) {
    case FuzzyRule::pairMaximum:
        return Pairing::maximum;
    case FuzzyRule::pairMinimum:
        return Pairing::minimum;
    case FuzzyRule::product:
        return Pairing::product;
    case FuzzyRule::complementProduct:
        return Pairing::complementProduct;
    default:
        return Pairing::contrast;
    }
}

/// For every grain, the mean of a rule over the partials that both it and `from` have.
PerGrain pairWeights(const PackedChain& chain, const PackedChain::Columns& memberships, int from, FuzzyRule rule) {
    const int count = chain.grain(from).count;
    PerGrain means = sumPairs(pairingOf(rule), std::span(memberships).first(count), chain.present(), from);
    for (int j = 0; j < maxChainGrains; ++j)
        means[j] /= std::max(std::min(chain.partialCounts()[j], static_cast<float>(count)), 1.0f);
    return means;
}

void addScaled(PerGrain& sum, const PerGrain& row, float scale) {
    for (int j = 0; j < maxChainGrains; ++j)
        sum[j] += scale * row[j];
}

/// A row vector times the chain's own transitions.
PerGrain timesTransitions(const PerGrain& shares, const PackedChain& chain) {
    PerGrain sum{};
    for (int from = 0; from < chain.size(); ++from)
        if (shares[from] > 0)
            addScaled(sum, chain.row(from), shares[from]);
    return sum;
}

} // namespace

void FuzzyMatrix::update(const PackedChain& chain, const Fuzziness& fuzziness) {
    fuzziness_.depth = fuzziness.depth;
    if (ready_ && fuzziness == fuzziness_)
        return;
    ready_ = true;
    fuzziness_ = fuzziness;
    known_.reset();

    const float base = fuzziness.complement ? 1.0f : 0.0f;
    const float sign = fuzziness.complement ? -1.0f : 1.0f;
    for (int k = 0; k < chain.mostPartials(); ++k) {
        PerGrain live;
        for (int j = 0; j < maxChainGrains; ++j)
            live[j] = base + sign * liveMembership(chain.memberships()[k][j], chain.heights()[k][j], fuzziness.shift,
                                                   fuzziness.tilt);
        memberships_[k] = live;
    }

    if (fuzziness.rule == FuzzyRule::maximum) {
        extremes_.fill(0);
        for (int k = 0; k < chain.mostPartials(); ++k)
            for (int j = 0; j < maxChainGrains; ++j)
                extremes_[j] = std::max(extremes_[j], memberships_[k][j] * chain.present()[k][j]);
    } else if (fuzziness.rule == FuzzyRule::minimum) {
        extremes_.fill(1);
        for (int k = 0; k < chain.mostPartials(); ++k)
            for (int j = 0; j < maxChainGrains; ++j)
                extremes_[j] = std::min(extremes_[j], memberships_[k][j] + (1 - chain.present()[k][j]));
    }
}

/// Normalised: a row of Q for the element product, and of the rule alone for the matrix product.
const PerGrain& FuzzyMatrix::weights(const PackedChain& chain, int from) {
    if (known_[from])
        return weights_[from];

    PerGrain row{};
    if (fuzziness_.rule == FuzzyRule::maximum) {
        for (int j = 0; j < chain.size(); ++j)
            row[j] = std::max(extremes_[from], extremes_[j]);
    } else if (fuzziness_.rule == FuzzyRule::minimum) {
        for (int j = 0; j < chain.size(); ++j)
            row[j] = std::min(extremes_[from], extremes_[j]);
    } else {
        row = pairWeights(chain, memberships_, from, fuzziness_.rule);
    }

    // Where the memberships forbid every step, the grain keeps its own transitions.
    if (fuzziness_.product == FuzzyProduct::element) {
        for (int j = 0; j < maxChainGrains; ++j)
            row[j] *= chain.row(from)[j];
        if (!normalise(row))
            row = chain.row(from);
    } else if (!normalise(row)) {
        row[from] = 1;
    }
    known_[from] = true;
    return weights_[from] = row;
}

PerGrain FuzzyMatrix::evolve(const PackedChain& chain, const Fuzziness& fuzziness, const PerGrain& chances) {
    update(chain, fuzziness);
    const float depth = std::clamp(fuzziness.depth, 0.0f, 1.0f);

    // The transitions' rows sum to 1, so the matrix product needs no second normalising, and the vector can go
    // through its two factors in turn.
    PerGrain steered{};
    for (int from = 0; from < chain.size(); ++from)
        if (depth * chances[from] > 0)
            addScaled(steered, weights(chain, from), depth * chances[from]);

    PerGrain plain{};
    addScaled(plain, chances, 1 - depth);
    if (fuzziness.product == FuzzyProduct::matrix) {
        addScaled(plain, steered, 1);
        return timesTransitions(plain, chain);
    }
    addScaled(steered, timesTransitions(plain, chain), 1);
    return steered;
}

PerGrain FuzzyMatrix::row(const PackedChain& chain, const Fuzziness& fuzziness, int from) {
    PerGrain certain{};
    certain[from] = 1;
    return evolve(chain, fuzziness, certain);
}

std::vector<float> fuzzyTransitions(const Chain& chain, const Fuzziness& fuzziness) {
    const auto packed = std::make_unique<PackedChain>();
    const auto matrix = std::make_unique<FuzzyMatrix>();
    packed->assign(chain);
    std::vector<float> transitions;
    for (int from = 0; from < packed->size(); ++from) {
        const PerGrain row = matrix->row(*packed, fuzziness, from);
        transitions.insert(transitions.end(), row.begin(), row.begin() + packed->size());
    }
    return transitions;
}

} // namespace inkbell
