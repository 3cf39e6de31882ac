#pragma once

#include "Dsp/Block.h"

#include <concepts>
#include <cstdint>

namespace inkbell {

inline constexpr int maxVoices = 32;

/// A stolen or swapped voice fades out in its own slot while its successor starts in another.
inline constexpr int voiceSlots = 2 * maxVoices;

/// Every engine aims at this RMS level for one note at full velocity, so that all sit at one loudness.
inline constexpr float nominalLevel = 0.1f;

struct NoteStart {
    int frame = 0;      ///< in the next block; the voice is silent before it
    float velocity = 1; ///< 0 to 1, for timbre; the graph sets the loudness
    std::uint64_t seed = 0;
};

/// What a voice is doing during one block.
struct NoteState {
    float pitch = 60; ///< the key, in semitones
    float bend = 0;   ///< semitones, smoothed
    bool held = true;
    const StereoBlock* feed = nullptr; ///< the engine or input in front of this one, if there is any
};

/// An engine plays up to `voiceSlots` voices from plain values. Only prepare() may allocate.
///
/// render() overwrites `out` with one block and returns false once the voice will make no more sound unless fed. The
/// graph applies the envelope and calls stop() when it ends the voice, after which the slot holds nothing: what a
/// voice plays depends on its NoteStart and its settings alone. Continuous settings arrive smoothed but in steps of a
/// block, and modulation can make them jump, so an engine ramps whatever would click.
template <class E>
concept Engine = requires(E engine, int slot, NoteStart start, const typename E::Settings& settings, NoteState note,
                          StereoBlock& out) {
    engine.prepare(48000.0);
    engine.start(slot, start);
    { engine.render(slot, settings, note, out) } -> std::same_as<bool>;
    engine.stop(slot);
};

} // namespace inkbell
