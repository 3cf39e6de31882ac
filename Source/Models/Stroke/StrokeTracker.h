#pragma once

#include "Models/Stroke/Heading.h"

#include <array>
#include <cstddef>
#include <cstdint>

namespace inkbell {

/// Follows a live pen from its reports, however often and unevenly they come.
class StrokeTracker {
public:
    void prepare(double sampleRate);
    void reset();

    /// A report at a frame of the next block. Values are clamped to 0 to 1. A coordinate that is not finite keeps its
    /// last value, and such a pressure lifts the pen.
    void add(int frame, float x, float y, float pressure);

    /// Runs one block.
    StrokeState advance();

private:
    struct Place {
        double seconds = 0;
        float x = 0.5f;
        float y = 0.5f;
    };

    const Place& recent(std::size_t age) const { return trail_[(count_ - 1 - age) % trail_.size()]; }
    double patienceSeconds() const;
    void startTrail(Place place);
    void noteMove();
    Velocity measure() const;

    double sampleRate_ = 48000;
    std::int64_t frames_ = 0;

    Place reported_;
    float pressure_ = 0;
    float landingPressure_ = 0; ///< above 0 if the pen came down since the last block

    std::array<Place, 256> trail_; ///< where the pen has moved since it last set off
    std::size_t count_ = 0;
    double stepSeconds_ = 0; ///< the longest of the recent waits between moves
    double lastGapSeconds_ = 0;
    Velocity velocity_;

    Heading heading_;
    StrokeState state_;
};

} // namespace inkbell
