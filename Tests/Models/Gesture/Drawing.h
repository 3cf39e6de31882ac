#pragma once

#include "Dsp/Block.h"
#include "Models/Gesture/Following.h"
#include "Models/Gesture/GestureSet.h"
#include "Models/Stroke/StrokePath.h"
#include "Models/Stroke/StrokeTracker.h"

#include <algorithm>
#include <cmath>

namespace inkbell::test {

inline constexpr double drawingRate = 48000;

/// The share of the path that lies behind each point.
inline std::vector<float> travelled(const Stroke& stroke) {
    std::vector<float> shares{0};
    for (std::size_t i = 1; i < stroke.points.size(); ++i)
        shares.push_back(shares.back() + std::hypot(stroke.points[i].x - stroke.points[i - 1].x,
                                                    stroke.points[i].y - stroke.points[i - 1].y));
    const float length = std::max(shares.back(), 1e-9f);
    for (float& share : shares)
        share /= length;
    return shares;
}

inline Stroke openingOf(Stroke stroke, float share) {
    const auto shares = travelled(stroke);
    stroke.points.resize(std::ranges::lower_bound(shares, share) - shares.begin() + 1);
    return stroke;
}

/// About the middle of the surface.
inline Stroke transformed(Stroke stroke, float scale, float radians) {
    for (StrokePoint& point : stroke.points) {
        const float x = scale * (point.x - 0.5f);
        const float y = scale * (point.y - 0.5f);
        point.x = 0.5f + x * std::cos(radians) - y * std::sin(radians);
        point.y = 0.5f + x * std::sin(radians) + y * std::cos(radians);
    }
    return stroke;
}

/// A gesture's first example as a mouse would report it, a hundred times.
inline Stroke performance(const Gesture& gesture, double seconds = 1) {
    const Stroke& example = gesture.examples.front();
    Stroke stroke;
    for (int i = 0; i <= 100; ++i) {
        const PathSample sample = sampleStroke(example.points, example.seconds() * i / 100);
        stroke.points.push_back({seconds * i / 100, sample.x, sample.y, 0.5f});
    }
    return stroke;
}

inline std::size_t likeliest(const GestureBelief& belief) {
    return std::ranges::max_element(belief.probability) - belief.probability.begin();
}

/// A follower behind the live pen's tracker.
template <class Follower>
struct Drawing {
    GestureSet set;
    FollowSettings settings;
    StrokeTracker tracker;
    Follower follower;

    explicit Drawing(GestureSet gestures, FollowSettings how = {}) : set(std::move(gestures)), settings(how) {
        tracker.prepare(drawingRate);
        follower.prepare(drawingRate);
        follower.reset(1);
    }

    const GestureBelief& belief() const { return follower.belief(); }

    void wait(double seconds) {
        for (int block = 0; block < seconds * drawingRate / blockFrames; ++block)
            follower.advance(set, tracker.advance(), settings);
    }

    /// Leaves the pen down. After each block, `watch` is given the share of the path that has been reported.
    template <class Watch>
    void draw(const Stroke& stroke, Watch watch) {
        const auto shares = travelled(stroke);
        std::size_t next = 0;
        for (int start = 0; next < stroke.points.size(); start += blockFrames) {
            for (; next < stroke.points.size() && stroke.points[next].seconds * drawingRate < start + blockFrames;
                 ++next) {
                const StrokePoint& point = stroke.points[next];
                tracker.add(static_cast<int>(point.seconds * drawingRate) - start, point.x, point.y, point.pressure);
            }
            follower.advance(set, tracker.advance(), settings);
            watch(shares[next - 1]);
        }
    }

    void draw(const Stroke& stroke) {
        draw(stroke, [](float) {});
    }

    /// Then waits for the belief to settle.
    void lift() {
        tracker.add(0, NAN, NAN, 0);
        wait(0.6);
    }
};

} // namespace inkbell::test
