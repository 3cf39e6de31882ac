#pragma once

#include "Models/Stroke/Heading.h"

#include <cstdint>
#include <span>

namespace inkbell {

/// The pen at one moment of a stroke, at the stroke's own pace.
struct PathSample {
    float x = 0.5f;
    float y = 0.5f;
    float pressure = 0;
    Velocity velocity;
    float stepSeconds = 0; ///< between the points here
};

using StrokePoints = std::span<const StrokePoint>;

// These take at least one point, and little time however many there are.

PathSample sampleStroke(StrokePoints points, double seconds);

/// When the pen first touches the surface.
double firstTouchSeconds(StrokePoints points);

/// The pressure with which the pen comes down at or after one time and before another; 0 if it does not.
float landingBetween(StrokePoints points, double fromSeconds, double toSeconds);

/// Whether the stroke ends on the surface where it began, so that a loop need not lift the pen.
bool isClosed(StrokePoints points);

inline constexpr double handwritingSeconds = 2;

/// The built-in stroke: eight joined-up letters, which close on themselves. Each seed is another hand.
PathSample sampleHandwriting(std::uint64_t seed, double seconds);

} // namespace inkbell
