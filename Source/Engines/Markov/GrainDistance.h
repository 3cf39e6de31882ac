#pragma once

#include "Engines/Markov/FuzzyGrain.h"

namespace inkbell {

/// The farthest that a partial of either grain lies from the other grain (equations 11 to 13, and 15).
float hausdorffDistanceHz(const FuzzyGrain& a, const FuzzyGrain& b);

/// The Hausdorff distance between the partials whose membership is at least alpha, averaged over alpha from 0 to 1.
/// Each grain's memberships are shifted and tilted, and then scaled so that its largest is 1.
float fuzzyDistanceHz(const FuzzyGrain& a, const FuzzyGrain& b, const Fuzziness& fuzziness);

} // namespace inkbell
