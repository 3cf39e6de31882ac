#include "Graph/Keyboard.h"

namespace inkbell {
namespace {

enum Status : std::uint8_t {
    noteOff = 0x80,
    noteOn = 0x90,
    keyPressure = 0xa0,
    controlChange = 0xb0,
    channelPressure = 0xd0,
    pitchBend = 0xe0
};

enum Controller : std::uint8_t { wheel = 1, pedal = 64, allSoundOff = 120, resetControllers = 121, allNotesOff = 123 };

constexpr int anyKey = -1;

template <class Action>
void forEachVoice(VoicePool& voices, int channel, int key, Action action) {
    for (Voice& voice : voices.slots())
        if (voice.counts() && voice.note.role == VoiceRole::key && voice.note.channel == channel &&
            (key == anyKey || voice.note.key == key))
            action(voice);
}

float unitValue(std::uint8_t data) {
    return static_cast<float>(data & 0x7fU) / 127;
}

} // namespace

bool Keyboard::startsNote(const MidiEvent& event) {
    return (event.status & 0xf0U) == noteOn && event.data2 > 0;
}

bool Keyboard::presses(const MidiEvent& event, std::uint8_t controller) {
    return (event.status & 0xf0U) == controlChange && event.data1 == controller && event.data2 >= 64;
}

bool Keyboard::isAllSoundOff(const MidiEvent& event) {
    return (event.status & 0xf0U) == controlChange && event.data1 == allSoundOff;
}

void Keyboard::handle(const MidiEvent& event, VoicePool& voices, int voiceLimit) {
    if (event.status < noteOff || event.status >= 0xf0)
        return;
    const int channel = event.status & 0x0f;
    const int key = event.data1 & 0x7f;
    latestChannel_ = channel;
    switch (event.status & 0xf0U) {
    case noteOn:
        if (event.data2 > 0) {
            // A key that is struck again lets go of its earlier note, so that the pedal cannot pile up one pitch.
            forEachVoice(voices, channel, key, [&](Voice& voice) { voice.release(event.frame); });
            keys_[channel].set(key);
            voices.start({VoiceRole::key, channel, key, unitValue(event.data2), event.frame}, voiceLimit);
            break;
        }
        [[fallthrough]];
    case noteOff:
        keyUp(channel, key, event.frame, voices);
        break;
    case keyPressure:
        forEachVoice(voices, channel, key, [&](Voice& voice) { voice.keyPressure = unitValue(event.data2); });
        break;
    case controlChange:
        control(channel, event, voices);
        break;
    case channelPressure:
        channels_[channel].pressure = unitValue(event.data1);
        break;
    case pitchBend: {
        const int offset = (event.data2 & 0x7f) * 128 + key - 8192;
        channels_[channel].bend = static_cast<float>(offset) / (offset > 0 ? 8191.0f : 8192.0f);
        break;
    }
    default:
        break;
    }
}

void Keyboard::keyUp(int channel, int key, int frame, VoicePool& voices) {
    if (key == anyKey)
        keys_[channel].reset();
    else
        keys_[channel].reset(key);
    forEachVoice(voices, channel, key, [&](Voice& voice) {
        voice.keyDown = false;
        if (!channels_[channel].pedal)
            voice.release(frame);
    });
}

void Keyboard::control(int channel, const MidiEvent& event, VoicePool& voices) {
    Controllers& controllers = channels_[channel];
    if (event.data1 == wheel) {
        controllers.wheel = unitValue(event.data2);
    } else if (event.data1 == pedal) {
        controllers.pedal = event.data2 >= 64;
    } else if (event.data1 == resetControllers) {
        controllers = {};
        forEachVoice(voices, channel, anyKey, [](Voice& voice) { voice.keyPressure = 0; });
    } else if (event.data1 == allSoundOff) {
        forgetKeys();
        voices.fadeOutAll();
    } else if (event.data1 >= allNotesOff) { // the mode messages that follow it mean the same to us
        keyUp(channel, anyKey, event.frame, voices);
    }
    if (!controllers.pedal)
        forEachVoice(voices, channel, anyKey, [&](Voice& voice) {
            if (!voice.keyDown)
                voice.release(event.frame);
        });
}

std::bitset<128> Keyboard::keysDown() const {
    std::bitset<128> all;
    for (const auto& channel : keys_)
        all |= channel;
    return all;
}

} // namespace inkbell
