#include "Models/Landscape/Terrain.h"

#include "Models/Landscape/Ground.h"

namespace inkbell {

float heightAt(const Landscape& landscape, float x, float y) {
    return static_cast<float>(Ground(landscape).known(x, y).height);
}

float deviationAt(const Landscape& landscape, float x, float y) {
    return static_cast<float>(Ground(landscape).deviation(x, y).height);
}

} // namespace inkbell
