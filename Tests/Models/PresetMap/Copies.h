#pragma once

#include "Dsp/Random.h"
#include "Models/PresetMap/Sketch.h"

namespace inkbell::test {

struct Bend {
    float shiftX = 0;
    float shiftY = 0;
    float degrees = 0;
    float size = 1;
    float shake = 0; ///< how far the line wanders, as a share of the side
};

/// Bends the pixels, and so shares no code with the copies that the network is trained on.
inline Sketch copyOf(const Sketch& sketch, const Bend& bend) {
    const float angle = bend.degrees * std::numbers::pi_v<float> / 180;
    const float cosine = std::cos(angle) / bend.size;
    const float sine = std::sin(angle) / bend.size;
    Sketch copy;
    for (std::size_t pixel = 0; pixel < Sketch::pixels; ++pixel) {
        const std::size_t row = pixel / Sketch::side;
        const float x = static_cast<float>(pixel % Sketch::side) / Sketch::side - 0.5f - bend.shiftX;
        const float y = static_cast<float>(row) / Sketch::side - 0.5f - bend.shiftY;
        float fromX = 0.5f + cosine * x + sine * y;
        float fromY = 0.5f + cosine * y - sine * x;
        if (bend.shake > 0) {
            fromX += bend.shake * std::sin(23 * y + 11 * x + 1);
            fromY += bend.shake * std::sin(19 * x - 13 * y + 2);
        }
        if (fromX >= 0 && fromX < 1 && fromY >= 0 && fromY < 1)
            copy.ink[pixel] = sketch.ink[static_cast<std::size_t>(fromY * Sketch::side) * Sketch::side +
                                         static_cast<std::size_t>(fromX * Sketch::side)];
    }
    return copy;
}

} // namespace inkbell::test
