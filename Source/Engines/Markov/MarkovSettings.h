#pragma once

#include "Engines/Markov/Chain.h"

namespace inkbell {

/// How two grains' memberships weight the transition between them. `maximum` and `minimum` run over all partials
/// (equations 6 and 7); the others pair partial k with partial k and take the mean.
enum class FuzzyRule { maximum, minimum, pairMaximum, pairMinimum, product, complementProduct, contrast };
enum class FuzzyProduct { element, matrix };
enum class ChainPath { sampled, mostProbable };
enum class HaltRule { never, convergent, cauchy, steps };
enum class GrainMetric { hausdorff, fuzzy };
enum class HaltAction { stop, hold, restart };
enum class GrainUpdate { none, mergeAll, mergeRecent };

/// All that turns a chain's transitions into the matrix that is walked.
struct Fuzziness {
    FuzzyRule rule = FuzzyRule::pairMinimum;
    bool complement = false; ///< equation 8, applied to every membership before the rule
    FuzzyProduct product = FuzzyProduct::element;
    float depth = 0.5f; ///< 0 leaves the transitions alone
    float shift = 0;    ///< -1 to 1: lowers or raises every membership
    float tilt = 0;     ///< -1 to 1: raises the memberships of low, or of high, partials

    bool operator==(const Fuzziness&) const = default;
};

struct MarkovSettings {
    const Chain* chain = nullptr;   ///< valid for this block only: an edit replaces it under sounding notes
    std::uint64_t chainVersion = 0; ///< changes whenever the chain does

    float stepsPerSecond = 12;
    float overlap = 2; ///< a grain's length, in steps
    float pitchSemitones = 0;
    float width = 0.5f;
    ChainPath path = ChainPath::sampled;

    Fuzziness fuzziness;
    float membershipLevel = 0.5f; ///< 0 to 1: how far a partial's membership also sets its loudness

    HaltRule halt = HaltRule::never;
    GrainMetric metric = GrainMetric::hausdorff;
    float haltDistanceHz = 100;
    int targetGrain = 0;
    int haltSteps = 32; ///< also the span of the contour
    HaltAction onHalt = HaltAction::restart;

    GrainUpdate update = GrainUpdate::none;
    int mergeMemory = 4;

    float contourDepth = 0;
    int contourPeaks = 1;
};

/// One voice's walk, for display.
struct ChainWalkView {
    int grain = -1; ///< none before the first step
    int steps = 0;
    bool halted = false;
    std::array<float, maxChainGrains> probabilities{};
};

} // namespace inkbell
