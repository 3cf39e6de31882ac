#pragma once

#include "Plugin/LiveInput.h"

#include <juce_audio_basics/juce_audio_basics.h>

#include <array>

namespace inkbell {

class Instrument;

/// Plays one of the host's blocks, with the host's MIDI and the editor's playing merged, in a fixed amount of memory.
class BlockEvents {
public:
    /// `block` comes without events. It is played in parts if there are more than fit.
    void play(Instrument& instrument, const HostBlock& block, double sampleRate, const juce::MidiBuffer& midi,
              LiveInput::Events live);

private:
    std::array<MidiEvent, 2 * LiveInput::maxEvents> midi_;
    std::array<PenEvent, LiveInput::maxEvents> pen_;
};

} // namespace inkbell
