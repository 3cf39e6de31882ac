#pragma once

#include "Graph/Scene.h"

namespace inkbell {

/// Readies a new voice's modulation and stroke.
void beginVoice(Voice& voice, const Scene& scene, std::uint64_t seed);

/// Moves a voice's stroke, modulation and bend on by a block.
void steerVoice(Voice& voice, const Scene& scene);

/// Moves its envelope and its fade on by a block, and gives their product with the loudness of its velocity.
MonoBlock voiceShape(Voice& voice, const Clock& clock);

} // namespace inkbell
