#pragma once

#include <algorithm>
#include <bit>
#include <vector>

namespace inkbell {

/// Delays count from the next frame to be written, so a delay of 1 is the last one written.
class DelayLine {
public:
    void allocate(double longestFrames) {
        samples_.assign(std::bit_ceil(static_cast<std::size_t>(longestFrames) + 4), 0);
        mask_ = samples_.size() - 1;
        head_ = 0;
    }

    void clear() { std::ranges::fill(samples_, 0.0f); }
    void write(float sample) { samples_[head_++ & mask_] = sample; }
    float at(std::size_t delay) const { return samples_[(head_ - delay) & mask_]; }

    /// By Catmull-Rom interpolation, for a delay of 2 or more.
    float between(float delay) const {
        const auto whole = static_cast<int>(delay);
        const float t = delay - static_cast<float>(whole);
        const float a = at(whole - 1);
        const float b = at(whole);
        const float c = at(whole + 1);
        const float d = at(whole + 2);
        return b + 0.5f * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }

private:
    std::vector<float> samples_;
    std::size_t mask_ = 0;
    std::size_t head_ = 0;
};

} // namespace inkbell
