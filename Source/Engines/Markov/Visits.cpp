#include "Engines/Markov/Visits.h"

namespace inkbell {
namespace {

using Place = PackedChain::Place;

/// Reads outwards from the mean in one direction, a frequency at a time. `rank` is 0 for a grain outside the pool.
class Reader {
public:
    Reader(std::span<const Place> places, std::ptrdiff_t start, int direction, std::span<const std::int64_t> rank)
        : places_(places), rank_(rank), index_(start), direction_(direction) {
        advance();
    }

    /// Null once there are no more.
    const Place* place() const { return place_; }

    void advance() {
        place_ = nullptr;
        std::int64_t best = 0;
        for (; index_ >= 0 && index_ < std::ssize(places_); index_ += direction_) {
            const Place& next = places_[index_];
            if (place_ != nullptr && next.hz != place_->hz)
                return;
            if (rank_[next.grain] > best) {
                best = rank_[next.grain];
                place_ = &next;
            }
        }
    }

private:
    std::span<const Place> places_;
    std::span<const std::int64_t> rank_;
    std::ptrdiff_t index_;
    int direction_;
    const Place* place_ = nullptr;
};

} // namespace

void Visits::add(int grain) {
    recent_[steps_ % longestMemory] = static_cast<std::uint8_t>(grain);
    ++counts_[grain];
    latestStep_[grain] = ++steps_;
}

Visits::Counts Visits::recentCounts(int memory) const {
    Counts counts{};
    for (auto step = std::max<std::int64_t>(steps_ - std::clamp(memory, 1, longestMemory), 0); step < steps_; ++step)
        ++counts[recent_[step % longestMemory]];
    return counts;
}

FuzzyGrain Visits::merged(PackedChain& chain, int grain, GrainUpdate update, int memory) const {
    const Counts counts = update == GrainUpdate::mergeAll ? counts_ : recentCounts(memory);
    Counts rank{};
    double sumHz = 0;
    double partials = 0;
    for (int i = 0; i < chain.size(); ++i) {
        rank[i] = counts[i] > 0 ? latestStep_[i] : 0;
        sumHz += static_cast<double>(counts[i]) * chain.sumHz(i);
        partials += static_cast<double>(counts[i]) * chain.partialCounts()[i];
    }
    if (partials == 0)
        return chain.grain(grain);
    const auto meanHz = static_cast<float>(sumHz / partials);

    const auto places = chain.byFrequency();
    const auto middle = std::ranges::lower_bound(places, meanHz, {}, &Place::hz) - places.begin();
    Reader below(places, middle - 1, -1, rank);
    Reader above(places, middle, 1, rank);

    FuzzyGrain core;
    core.accent = chain.grain(grain).accent;
    while (core.count < chain.grain(grain).count && (below.place() != nullptr || above.place() != nullptr)) {
        const bool lower = above.place() == nullptr ||
                           (below.place() != nullptr && meanHz - below.place()->hz <= above.place()->hz - meanHz);
        Reader& nearer = lower ? below : above;
        const FuzzyGrain& source = chain.grain(nearer.place()->grain);
        const int k = nearer.place()->partial;
        core.hz[core.count] = source.hz[k];
        core.amplitude[core.count] = source.amplitude[k];
        core.membership[core.count] = source.membership[k];
        core.height[core.count] = source.height[k];
        ++core.count;
        nearer.advance();
    }
    return core;
}

} // namespace inkbell
