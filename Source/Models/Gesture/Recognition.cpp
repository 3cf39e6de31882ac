#include "Models/Gesture/Recognition.h"

#include "Dsp/Units.h"
#include "Models/Gesture/Alignment.h"

#include <numeric>

namespace inkbell {
namespace {
/// A stroke is none of the gestures once it falls this far, in log likelihood for each step, below a perfect match.
constexpr float finishedTolerance = 2.2f;
constexpr float unfinishedTolerance = 3.5f;

/// How many independent observations an outline is worth when it comes to progress.
constexpr float progressEvidence = 4;

float phaseAfter(int bin) {
    return static_cast<float>(bin + 1) / progressBins;
}

float scoreOf(const ForwardPass& pass, const Alignment& fit, float tolerance) {
    static_assert(gestureStates == progressBins);
    const double perfect = std::log(emission({}, {}));
    return static_cast<float>(pass.logLikelihood() / outlineSteps - perfect) - fit.tiltCost + tolerance;
}

/// The model in the outline's units, so that every gesture is judged on the same observations.
std::array<HmmState, gestureStates> posed(const Gesture& gesture, const Alignment& fit) {
    auto model = gesture.model;
    for (HmmState& state : model)
        state.mean =
            turned({1 / fit.radius * (state.mean.place - fit.centre), state.mean.heading}, {fit.turn.x, -fit.turn.y});
    return model;
}

GestureMatch matchWhole(const Gesture& gesture, const Outline& outline) {
    const Alignment fit = align(outline, gesture.model, 0, 1);
    const auto model = posed(gesture, fit);
    ForwardPass pass(model);
    for (const PathStep& step : outline.steps)
        pass.observe(step);
    pass.finish();
    GestureMatch match{scoreOf(pass, fit, finishedTolerance), {}};
    for (int bin = 0; bin < progressBins; ++bin)
        match.progress[bin] = static_cast<float>(pass.states()[bin]);
    return match;
}

GestureMatch matchOpening(const Gesture& gesture, const Outline& outline) {
    // With its size unknown, the stroke could cover any share of the gesture. The pass runs at the share that fits
    // best.
    std::array<Alignment, progressBins> fits;
    for (int bin = 0; bin < progressBins; ++bin)
        fits[bin] = align(outline, gesture.model, 0, phaseAfter(bin));
    const auto best = static_cast<int>(std::ranges::min_element(fits, {}, &Alignment::misfit) - fits.begin());
    const auto model = posed(gesture, fits[best]);
    ForwardPass pass(model, phaseAfter(best));
    for (const PathStep& step : outline.steps)
        pass.observe(step);

    // The other shares take the pass's last states too, moved along by their distance from the best.
    GestureMatch match{scoreOf(pass, fits[best], unfinishedTolerance), {}};
    std::array<double, progressBins> progress{};
    for (int bin = 0; bin < progressBins; ++bin) {
        const double weight = std::exp(static_cast<double>(progressEvidence * (fits[best].misfit - fits[bin].misfit) +
                                                           logPhasePrior(phaseAfter(bin), outline.length)));
        for (int state = 0; state < gestureStates; ++state)
            progress[std::clamp(state + bin - best, 0, progressBins - 1)] += weight * pass.states()[state];
    }
    const double sum = std::reduce(progress.begin(), progress.end());
    for (int bin = 0; bin < progressBins; ++bin)
        match.progress[bin] = static_cast<float>(progress[bin] / sum);
    return match;
}
} // namespace

GestureMatch matchGesture(const Gesture& gesture, const Outline& outline, bool finished) {
    if (outline.length == 0)
        return {};
    return finished ? matchWhole(gesture, outline) : matchOpening(gesture, outline);
}

float logPhasePrior(float phase, float length) {
    // The whole path's length is taken to be log-normal about one width of the surface, give or take a factor of e.
    const float logWhole = std::log(length / phase);
    return -0.5f * logWhole * logWhole - std::log(phase);
}

float sharpness(float ambiguity, float length) {
    constexpr float sharpest = 24;
    constexpr float softest = 0.67f;
    // The first few pixels of a stroke are mostly the wobble of landing.
    constexpr float wobbleWidths = 0.04f;
    const float trust = length * length / (length * length + wobbleWidths * wobbleWidths);
    return trust * sharpest * std::pow(softest / sharpest, ambiguity > 0 ? std::min(ambiguity, 1.0f) : 0);
}

void summarise(GestureBelief& belief, std::size_t count) {
    const float taught = std::reduce(belief.probability.begin(), belief.probability.end());
    float entropy = 0;
    for (std::size_t k = 0; k < maxGoals; ++k) {
        // "None of them" favours no gesture, so it counts as an even share of each.
        if (const float chance = k < count ? belief.probability[k] + (1 - taught) / static_cast<float>(count) : 0;
            chance > 0)
            entropy -= chance * std::log(chance);
        float mean = 0;
        for (int bin = 0; bin < progressBins; ++bin)
            mean += belief.progress[k][bin] * (static_cast<float>(bin) + 0.5f);
        belief.meanProgress[k] = mean / progressBins;
    }
    belief.entropy = count > 1 ? std::clamp(entropy / std::log(static_cast<float>(count)), 0.0f, 1.0f) : 0;
}

GestureBelief weigh(std::span<const GestureMatch> matches, float ambiguity, float length) {
    GestureBelief belief;
    for (auto& progress : belief.progress)
        progress[0] = 1;
    const float scale = sharpness(ambiguity, length);
    float top = 0;
    for (const GestureMatch& match : matches)
        top = std::max(top, match.score);
    // A dot is no reason to fall silent.
    const float doubt = matches.empty() ? 1 : sharpness(0, length) / sharpness(0, 1e3f);
    belief.none = doubt * std::exp(-scale * top);
    float sum = belief.none;
    for (std::size_t k = 0; k < matches.size(); ++k) {
        belief.probability[k] = std::exp(scale * (matches[k].score - top));
        belief.progress[k] = matches[k].progress;
        sum += belief.probability[k];
    }
    belief.none /= sum;
    for (float& probability : belief.probability)
        probability /= sum;
    summarise(belief, matches.size());
    return belief;
}

GestureBelief recognise(const GestureSet& set, std::span<const StrokePoint> line, bool finished, float ambiguity) {
    const Outline outline = outlineOf(line);
    std::array<GestureMatch, maxGoals> matches;
    const std::size_t count = std::min(set.gestures.size(), matches.size());
    for (std::size_t k = 0; k < count; ++k)
        matches[k] = matchGesture(set.gestures[k], outline, finished);
    return weigh(std::span(matches).first(count), ambiguity, outline.length);
}

} // namespace inkbell
