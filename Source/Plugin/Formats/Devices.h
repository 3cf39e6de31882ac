#pragma once

#include <juce_audio_devices/juce_audio_devices.h>
#include <juce_data_structures/juce_data_structures.h>

namespace inkbell {

/// The desktop app's audio and MIDI devices. Until the user chooses, it plays on JACK if a server is running, listens
/// to every MIDI input, and opens no audio input, so that a microphone cannot feed back.
class Devices final : public juce::AudioDeviceManager {
public:
    explicit Devices(juce::PropertiesFile& settings) : settings_(settings) {}

    /// Returns the cause if there is no sound.
    juce::String open();

    /// Connects the MIDI inputs that have appeared since the last call, unless the user has switched them off.
    void connectNewMidiInputs();

    /// Makes the present devices the user's choice for later launches.
    void remember();

    bool hasAudioInput() const;

    void createAudioDeviceTypes(juce::OwnedArray<juce::AudioIODeviceType>& types) override;

private:
    juce::StringArray midiInputsOff() const;

    juce::PropertiesFile& settings_;
    juce::Array<juce::MidiDeviceInfo> midiInputs_;
};

} // namespace inkbell
