#pragma once

#include "Graph/Events.h"
#include "Graph/VoicePool.h"

#include <bitset>

namespace inkbell {

/// Turns MIDI into voices, and remembers each channel's controllers.
class Keyboard {
public:
    struct Controllers {
        float bend = 0; ///< -1 to 1
        float wheel = 0;
        float pressure = 0;
        bool pedal = false;
    };

    static bool startsNote(const MidiEvent& event);
    static bool isAllSoundOff(const MidiEvent& event);
    static bool presses(const MidiEvent& event, std::uint8_t controller);

    /// The event's frame is within the next block.
    void handle(const MidiEvent& event, VoicePool& voices, int voiceLimit);

    /// A voice with no key of its own follows whichever channel was last played.
    const Controllers& controllersFor(const Note& note) const {
        return channels_[note.role == VoiceRole::key ? note.channel : latestChannel_];
    }
    const Controllers& latestControllers() const { return channels_[latestChannel_]; }

    std::bitset<128> keysDown() const;
    void forgetKeys() { keys_.fill({}); }

private:
    void keyUp(int channel, int key, int frame, VoicePool& voices);
    void control(int channel, const MidiEvent& event, VoicePool& voices);

    std::array<Controllers, 16> channels_{};
    std::array<std::bitset<128>, 16> keys_{};
    int latestChannel_ = 0;
};

} // namespace inkbell
