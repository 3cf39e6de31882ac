#include "Engines/Markov/ChainWalk.h"

#include "Engines/Markov/GrainDistance.h"

#include <limits>

namespace inkbell {
namespace {

int sample(const PerGrain& chances, float draw) {
    int chosen = 0;
    // Rounding can leave a little of the draw over, which goes to the last grain that has any chance.
    for (int i = 0; i < maxChainGrains && draw >= 0; ++i) {
        if (chances[i] > 0)
            chosen = i;
        draw -= chances[i];
    }
    return chosen;
}

/// The first of those that tie, so that rounding does not choose between them.
int mostProbable(const PerGrain& chances) {
    const float nearlyBest = 0.99999f * std::ranges::max(chances);
    const auto best = std::ranges::find_if(chances, [&](float chance) { return chance >= nearlyBest; });
    return best == chances.end() ? 0 : static_cast<int>(best - chances.begin());
}

bool areClose(const FuzzyGrain& a, const FuzzyGrain& b, const MarkovSettings& settings) {
    const bool fuzzy = settings.metric == GrainMetric::fuzzy;
    return (fuzzy ? fuzzyDistanceHz(a, b, settings.fuzziness) : hausdorffDistanceHz(a, b)) < settings.haltDistanceHz;
}

} // namespace

void ChainWalk::start(std::uint64_t seed) {
    random_ = Random(seed);
    matrix_.forget();
    rewind();
}

void ChainWalk::rewind() {
    visits_ = {};
    state_ = -1;
    chances_ = {};
    haltedBy_ = HaltRule::never;
}

const FuzzyGrain* ChainWalk::step(PackedChain& chain, const MarkovSettings& settings) {
    if (stopped(settings))
        return nullptr;
    if (chainVersion_ != settings.chainVersion)
        matrix_.forget();
    chainVersion_ = settings.chainVersion;
    if (state_ >= chain.size())
        state_ %= chain.size();

    if (halted(settings)) {
        if (settings.onHalt == HaltAction::hold) {
            grain_ = presentGrain(chain, settings);
            return &grain_;
        }
        rewind();
    }

    const int previous = state_;
    state_ = chooseNext(chain, settings);
    visits_.add(state_);
    const FuzzyGrain next = presentGrain(chain, settings);
    haltedBy_ = halts(chain, settings, next, previous >= 0 && previous != state_) ? settings.halt : HaltRule::never;
    grain_ = next;
    return &grain_;
}

int ChainWalk::chooseNext(const PackedChain& chain, const MarkovSettings& settings) {
    if (state_ < 0) {
        chances_[0] = 1;
        return 0;
    }
    if (settings.path == ChainPath::sampled) {
        chances_ = matrix_.row(chain, settings.fuzziness, state_);
        return sample(chances_, random_.uniform());
    }
    // The chain may have shrunk, and a chance that dies away would end among the slow denormal numbers.
    for (int i = 0; i < maxChainGrains; ++i)
        if (i >= chain.size() || chances_[i] < 1e-12f)
            chances_[i] = 0;
    if (!normalise(chances_))
        chances_[state_] = 1;
    chances_ = matrix_.evolve(chain, settings.fuzziness, chances_);
    return mostProbable(chances_);
}

FuzzyGrain ChainWalk::presentGrain(PackedChain& chain, const MarkovSettings& settings) const {
    if (settings.update == GrainUpdate::none)
        return chain.grain(state_);
    return visits_.merged(chain, state_, settings.update, settings.mergeMemory);
}

bool ChainWalk::halts(const PackedChain& chain, const MarkovSettings& settings, const FuzzyGrain& next,
                      bool moved) const {
    switch (settings.halt) {
    case HaltRule::convergent:
        return areClose(next, chain.grain(std::clamp(settings.targetGrain, 0, chain.size() - 1)), settings);
    case HaltRule::cauchy:
        return moved && areClose(next, grain_, settings);
    case HaltRule::steps:
        return visits_.steps() >= settings.haltSteps;
    default:
        return false;
    }
}

ChainWalkView ChainWalk::view() const {
    const auto steps = static_cast<int>(std::min<std::int64_t>(visits_.steps(), std::numeric_limits<int>::max()));
    return {state_, steps, haltedBy_ != HaltRule::never, chances_};
}

} // namespace inkbell
