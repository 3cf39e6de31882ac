#include "Dsp/Kernels/Memberships.h"

#include "Dsp/Kernels/Targets.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "Dsp/Kernels/Memberships.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace inkbell::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Vector = hn::Vec<Floats>;
using Rows = std::span<const SetValues>;

template <Pairing Kind>
HWY_INLINE Vector addPair(Vector sum, Vector a, const float* memberships, const float* present) {
    const Floats d;
    const Vector b = hn::LoadU(d, memberships);
    const Vector mask = hn::LoadU(d, present);
    if constexpr (Kind == Pairing::maximum)
        return hn::MulAdd(hn::Max(a, b), mask, sum);
    else if constexpr (Kind == Pairing::minimum)
        return hn::MulAdd(hn::Min(a, b), mask, sum);
    else if constexpr (Kind == Pairing::product)
        return hn::MulAdd(a * b, mask, sum);
    else if constexpr (Kind == Pairing::complementProduct)
        return hn::MulAdd(hn::NegMulAdd(a, b, a), mask, sum);
    else // The greater times the lesser is a b.
        return hn::MulAdd(hn::NegMulAdd(a, b, hn::Max(a, b)), mask, sum);
}

template <Pairing Kind>
SetValues sumsOf(Rows memberships, Rows present, int first) {
    const Floats d;
    constexpr std::size_t lanes = hn::MaxLanes(Floats());
    SetValues sums;
    // Four sums at once, so that none waits for its own last addition.
    for (std::size_t j = 0; j < sums.size(); j += 4 * lanes) {
        Vector sum0 = hn::Zero(d);
        Vector sum1 = sum0;
        Vector sum2 = sum0;
        Vector sum3 = sum0;
        for (std::size_t k = 0; k < memberships.size(); ++k) {
            const Vector own = hn::Set(d, memberships[k][first]);
            const float* others = &memberships[k][j];
            const float* mask = &present[k][j];
            sum0 = addPair<Kind>(sum0, own, others, mask);
            sum1 = addPair<Kind>(sum1, own, others + lanes, mask + lanes);
            sum2 = addPair<Kind>(sum2, own, others + 2 * lanes, mask + 2 * lanes);
            sum3 = addPair<Kind>(sum3, own, others + 3 * lanes, mask + 3 * lanes);
        }
        hn::StoreU(sum0, d, &sums[j]);
        hn::StoreU(sum1, d, &sums[j + lanes]);
        hn::StoreU(sum2, d, &sums[j + 2 * lanes]);
        hn::StoreU(sum3, d, &sums[j + 3 * lanes]);
    }
    return sums;
}

} // namespace

SetValues sumSetPairs(Pairing pairing, Rows memberships, Rows present, int first) {
    switch (pairing) {
    case Pairing::maximum:
        return sumsOf<Pairing::maximum>(memberships, present, first);
    case Pairing::minimum:
        return sumsOf<Pairing::minimum>(memberships, present, first);
    case Pairing::product:
        return sumsOf<Pairing::product>(memberships, present, first);
    case Pairing::complementProduct:
        return sumsOf<Pairing::complementProduct>(memberships, present, first);
    default:
        return sumsOf<Pairing::contrast>(memberships, present, first);
    }
}

} // namespace inkbell::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace inkbell {
HWY_EXPORT(sumSetPairs);

SetValues sumPairs(Pairing pairing, std::span<const SetValues> memberships, std::span<const SetValues> present,
                   int first) {
    return HWY_DYNAMIC_DISPATCH(sumSetPairs)(pairing, memberships, present, first);
}

} // namespace inkbell
#endif
