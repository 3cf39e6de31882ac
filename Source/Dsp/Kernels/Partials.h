#pragma once

#include "Dsp/Kernels/Grains.h"

namespace inkbell {

/// Sinusoids that share one window. Phases are in cycles.
struct PartialBank {
    static constexpr int capacity = 32;
    using Values = std::array<float, capacity>;

    alignas(64) Values phase{}; ///< at the block's first frame
    Values step{};
    Values gain{};   ///< at the block's first frame
    Values target{}; ///< the gain at the next block's first frame
    int count = 0;
};

/// Adds one block of the bank to `out`, and moves its phases and gains on to the next block.
void addPartials(PartialBank& bank, const GrainMix& mix, StereoBlock& out);

} // namespace inkbell
