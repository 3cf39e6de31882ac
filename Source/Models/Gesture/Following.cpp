#include "Models/Gesture/Following.h"

#include "Dsp/Units.h"
#include "Models/Gesture/Recognition.h"

namespace inkbell {
namespace {
constexpr double glideSeconds = 0.02;

/// By now two poles have come within a millionth of their target.
constexpr double settlingSeconds = 17 * glideSeconds;

void approach(GestureBelief& belief, const GestureBelief& target, float share, std::size_t count) {
    constexpr float nearEnough = 1e-9f;
    belief.none = glide(belief.none, target.none, share, nearEnough);
    for (std::size_t k = 0; k < count; ++k) {
        belief.probability[k] = glide(belief.probability[k], target.probability[k], share, nearEnough);
        for (int bin = 0; bin < progressBins; ++bin)
            belief.progress[k][bin] = glide(belief.progress[k][bin], target.progress[k][bin], share, nearEnough);
    }
}
} // namespace

bool PenLine::follow(const StrokeState& pen) {
    const bool begins = pen.down && (pen.landed || !down_);
    if (begins)
        trail_.clear();
    const bool moved = pen.down && trail_.add({pen.x, pen.y});
    changed_ = !begins && (changed_ || moved || pen.down != down_);
    down_ = pen.down;
    return begins;
}

Outline PenLine::take() {
    changed_ = false;
    return trail_.outline();
}

void BeliefGlide::prepare(double sampleRate) {
    share_ = glidePerBlock(glideSeconds, sampleRate);
    settlingBlocks_ = static_cast<int>(std::ceil(settlingSeconds * sampleRate / blockFrames));
}

void BeliefGlide::reset() {
    aim(weigh({}, 0, 0));
    belief_ = target_;
    begun_ = false;
}

void BeliefGlide::aim(const GestureBelief& target) {
    target_ = target;
    if (!begun_)
        belief_ = halfway_ = target;
    begun_ = true;
    blocksLeft_ = settlingBlocks_;
}

void BeliefGlide::advance(std::size_t count) {
    if (blocksLeft_ == 0)
        return;
    if (--blocksLeft_ == 0) {
        belief_ = halfway_ = target_;
        return;
    }
    approach(halfway_, target_, share_, count);
    approach(belief_, halfway_, share_, count);
    summarise(belief_, count);
}

} // namespace inkbell
