#pragma once

#include <span>
#include <vector>

namespace inkbell {

/// A FIR filter that changes the sample rate by `up` / `down`.
struct PolyphaseFilter {
    int up = 1;
    int down = 1;
    int length = 0;          ///< taps in each phase: a multiple of 32
    std::vector<float> taps; ///< `up` phases, one after another
};

/// With t = phase + n * down, output[n] is the dot product of phase t % up with the input from t / up on.
void runPolyphase(const PolyphaseFilter& filter, const float* input, int phase, std::span<float> output);

} // namespace inkbell
