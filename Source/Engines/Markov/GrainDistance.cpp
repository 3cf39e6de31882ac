#include "Engines/Markov/GrainDistance.h"

#include <cmath>
#include <functional>
#include <span>

namespace inkbell {
namespace {

constexpr float farHz = 1e9f;

/// The partials of one grain that have joined so far, and how far each of its partials is from those of the other.
class Cut {
public:
    explicit Cut(const FuzzyGrain& grain) : hz_(grain.hz) { nearestHz_.fill(farHz); }

    void join(int partial, Cut& other) {
        joined_[partial] = 1;
        const float hz = hz_[partial];
        for (int k = 0; k < maxGrainPartials; ++k)
            other.nearestHz_[k] = std::min(other.nearestHz_[k], std::abs(other.hz_[k] - hz));
    }

    float distanceHz(const Cut& other) const {
        // Separate running results let the compiler use vectors.
        constexpr int strands = 4;
        std::array<float, strands> farthest{};
        for (int first = 0; first < maxGrainPartials; first += strands)
            for (int j = 0; j < strands; ++j)
                farthest[j] = std::max(farthest[j], std::max(separationHz(first + j), other.separationHz(first + j)));
        return std::max(std::max(farthest[0], farthest[1]), std::max(farthest[2], farthest[3]));
    }

private:
    float separationHz(int k) const { return joined_[k] * nearestHz_[k]; }

    PerPartial hz_;
    PerPartial joined_{};
    PerPartial nearestHz_;
};

struct Member {
    float level;
    std::uint8_t side;
    std::uint8_t partial;
};

/// A grain whose memberships are all zero has no partial that counts for less than another.
void listMembers(const FuzzyGrain& grain, std::uint8_t side, const Fuzziness& fuzziness, std::span<Member> members) {
    float largest = 0;
    for (int k = 0; k < grain.count; ++k) {
        const float level = liveMembership(grain.membership[k], grain.height[k], fuzziness.shift, fuzziness.tilt);
        members[k] = {level, side, static_cast<std::uint8_t>(k)};
        largest = std::max(largest, level);
    }
    for (Member& member : members.first(grain.count))
        member.level = largest > 0 ? member.level / largest : 1;
}

} // namespace

float hausdorffDistanceHz(const FuzzyGrain& a, const FuzzyGrain& b) {
    Cut first(a);
    Cut second(b);
    for (int k = 0; k < a.count; ++k)
        first.join(k, second);
    for (int k = 0; k < b.count; ++k)
        second.join(k, first);
    return first.distanceHz(second);
}

float fuzzyDistanceHz(const FuzzyGrain& a, const FuzzyGrain& b, const Fuzziness& fuzziness) {
    std::array<Member, std::size_t{2} * maxGrainPartials> storage{};
    const auto members = std::span(storage).first(a.count + b.count);
    listMembers(a, 0, fuzziness, members);
    listMembers(b, 1, fuzziness, members.subspan(a.count));
    std::ranges::sort(members, std::ranges::greater(), &Member::level);

    // As alpha falls from 1, partials join one by one, and the distance holds still in between.
    std::array cuts{Cut(a), Cut(b)};
    float meanHz = 0;
    for (std::size_t i = 0; i < members.size(); ++i) {
        const Member member = members[i];
        cuts[member.side].join(member.partial, cuts[1 - member.side]);
        const float span = member.level - (i + 1 < members.size() ? members[i + 1].level : 0);
        if (span > 0)
            meanHz += span * cuts[0].distanceHz(cuts[1]);
    }
    return meanHz;
}

} // namespace inkbell
