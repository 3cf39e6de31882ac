#pragma once

#include "Dsp/Block.h"

#include <cstdint>
#include <span>
#include <vector>

namespace inkbell {

/// The last few seconds of a feed, in mono, kept in the bands of Bands.h as it arrives.
class LiveTables {
public:
    /// Enough for four octaves up. Each further octave would double the delay.
    static constexpr int bands = 9;

    /// A grain may start this far back, and read this much.
    static constexpr double reachSeconds = 2;
    static constexpr double longestReadSeconds = 1;

    /// Keeps the recording unless the rate changes, since hosts prepare again before a bounce.
    void prepare(double sampleRate);
    void clear();

    /// Puts what has been recorded so far out of reach of new grains, and leaves it for those that are sounding.
    void forget() { forgottenFrames_ = source_.written(); }

    /// The earliest frame of a band that a new grain may read.
    double earliest(int band) const;

    /// While frozen it stops taking in sound, with a short fade on both sides of the join.
    void record(const StereoBlock& feed, bool frozen);

    /// How many frames of a band there have been.
    std::int64_t frames(int band) const { return rings_[band].written(); }

    /// `grainReadFrames` frames in a row; null for a time before recording began.
    const float* read(int band, std::int64_t frame) const { return rings_[band].read(frame); }

private:
    /// Repeats its start after its end, so that a read never has to wrap.
    class Ring {
    public:
        static constexpr int overlap = 640;

        void allocate(double frames);
        void clear();
        void write(std::span<const float> samples);
        const float* read(std::int64_t frame) const;
        std::int64_t written() const { return written_; }

    private:
        std::vector<float> samples_;
        std::int64_t size_ = 0;
        std::int64_t written_ = 0;
    };

    void extend(int band);

    Ring source_;
    std::array<Ring, bands> rings_;
    std::int64_t forgottenFrames_ = 0;
    double sampleRate_ = 0;
    float gain_ = 0;
    float gainStep_ = 1;
};

} // namespace inkbell
