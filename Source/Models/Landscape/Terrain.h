#pragma once

#include "Models/Landscape/Landscape.h"

namespace inkbell {

/// The surface that the ball rolls on, as far as it is known: wells, hills, and the rim round the square.
float heightAt(const Landscape& landscape, float x, float y);

/// The standard deviation of the true height about `heightAt`, at an uncertainty of 1.
float deviationAt(const Landscape& landscape, float x, float y);

} // namespace inkbell
