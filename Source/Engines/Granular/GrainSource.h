#pragma once

#include <array>
#include <memory>

namespace inkbell {

class SampleTables;

inline constexpr int maxSources = 16;
inline constexpr int maxHarmonics = 32;

/// What grains can be cut from.
struct GrainSource {
    enum class Kind { empty, sampled, wavetable, fm };

    Kind kind = Kind::empty;
    std::shared_ptr<const SampleTables> tables; ///< of a sampled source
    int harmonics = 1;                          ///< of a wavetable; 1 is a sine

    bool operator==(const GrainSource&) const = default;
};

using SourceBank = std::array<GrainSource, maxSources>;

/// A sounding grain, for display.
struct GrainView {
    int source = 0;     ///< `maxSources` for the live feed
    float position = 0; ///< 0 to 1: through the source, or through a tone's range of frequency or index
    float pan = 0;
    float level = 0; ///< its window, now
};

} // namespace inkbell
