#pragma once

#include "Dsp/Kernels/Grains.h"

#include <cstdint>
#include <span>
#include <vector>

namespace inkbell {

/// A recording made ready for grains: a copy for each band of Bands.h, in 16 bits scaled to that copy's own peak.
class SampleTables {
public:
    /// Silent frames on either side of each table, so that a grain may hang over an end.
    static constexpr int padFrames = 320;

    struct Table {
        std::vector<std::int16_t> samples; ///< interleaved, padded
        std::int64_t frames = 0;           ///< without the padding
        float scale = 0;
    };

    /// `right` is empty for mono. Samples must be finite. Takes about a second for each minute of stereo.
    SampleTables(std::span<const float> left, std::span<const float> right, double sampleRate);

    double sampleRate() const { return sampleRate_; }
    std::int64_t frames() const { return frames_; }
    double seconds() const { return static_cast<double>(frames_) / sampleRate_; }
    SampleFormat format() const { return format_; }
    const Table& table(int band) const { return tables_[band]; }

    /// The peak level of each of up to 512 equal stretches, for drawing.
    std::span<const float> overview() const { return overview_; }

private:
    double sampleRate_;
    std::int64_t frames_;
    SampleFormat format_;
    std::vector<Table> tables_;
    std::vector<float> overview_;
};

} // namespace inkbell
