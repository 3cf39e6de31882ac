#pragma once

#include "Dsp/Kernels/Grains.h"
#include "Engines/Granular/GrainSource.h"

#include <cstdint>
#include <vector>

namespace inkbell {

/// A sounding grain, as of the start of the next block.
struct Grain {
    enum class Kind : std::uint8_t { sampled, live, tone };

    const SampleTables* tables = nullptr;
    double position = 0; ///< frames of its band, or a tone's cycles
    float step = 0;      ///< for each output frame, before bending
    GrainMix mix;
    float modulatorPhase = 0;
    float fmRatio = 0;
    float fmIndex = 0;
    float place = 0; ///< GrainView::position
    std::int32_t next = -1;
    Kind kind = Kind::sampled;
    std::uint8_t source = 0;
    std::uint8_t band = 0;
    std::uint8_t harmonics = 1;
    bool shed = false; ///< closing early, to make room for another voice
};

/// The storage that every voice's list of grains is threaded through.
class GrainPool {
public:
    static constexpr std::int32_t none = -1;

    void allocate(int capacity) {
        grains_.assign(capacity, {});
        for (int i = 0; i + 1 < capacity; ++i)
            grains_[i].next = i + 1;
        free_ = 0;
    }

    Grain& operator[](std::int32_t index) { return grains_[index]; }
    const Grain& operator[](std::int32_t index) const { return grains_[index]; }

    /// Puts a copy at the front of a list. Returns false if there is no room.
    bool push(std::int32_t& list, const Grain& grain) {
        const std::int32_t index = free_;
        if (index == none)
            return false;
        free_ = grains_[index].next;
        grains_[index] = grain;
        grains_[index].next = list;
        list = index;
        return true;
    }

    /// Frees the grain that `link` leads to.
    void pop(std::int32_t& link) {
        const std::int32_t index = link;
        link = grains_[index].next;
        grains_[index].next = free_;
        free_ = index;
    }

private:
    std::vector<Grain> grains_;
    std::int32_t free_ = none;
};

} // namespace inkbell
