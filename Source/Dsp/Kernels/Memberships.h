#pragma once

#include <array>
#include <span>

namespace inkbell {

/// One value for each of 64 fuzzy sets.
using SetValues = std::array<float, 64>;

/// For memberships a and b: max(a, b), min(a, b), a b, a (1 - b), and max(a, b) (1 - min(a, b)).
enum class Pairing { maximum, minimum, product, complementProduct, contrast };

/// Pairs the set `first` with every set, element by element, and sums over the elements. There is a row of
/// `memberships` for each element, and a row of `present` that is 1 for the sets that have it and 0 for the rest.
SetValues sumPairs(Pairing pairing, std::span<const SetValues> memberships, std::span<const SetValues> present,
                   int first);

} // namespace inkbell
