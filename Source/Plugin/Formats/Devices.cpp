#include "Plugin/Formats/Devices.h"

namespace inkbell {

namespace {

constexpr auto devicesKey = "devices";
constexpr auto midiInputsOffKey = "midiInputsOff";

} // namespace

juce::String Devices::open() {
    const juce::String error = initialise(0, 2, settings_.getXmlValue(devicesKey).get(), true);
    connectNewMidiInputs();
    if (getCurrentAudioDevice() != nullptr)
        return {};
    return error.isEmpty() ? "no audio device was found" : error;
}

void Devices::connectNewMidiInputs() {
    const auto present = juce::MidiInput::getAvailableDevices();
    for (const auto& input : midiInputs_)
        if (!present.contains(input))
            setMidiInputDeviceEnabled(input.identifier, false); // so that it opens afresh when it is plugged in again
    for (const auto& input : present)
        if (!midiInputs_.contains(input) && !midiInputsOff().contains(input.name))
            setMidiInputDeviceEnabled(input.identifier, true);
    midiInputs_ = present;
}

void Devices::remember() {
    juce::StringArray off = midiInputsOff();
    for (const auto& input : midiInputs_) {
        off.removeString(input.name);
        if (!isMidiInputDeviceEnabled(input.identifier))
            off.add(input.name);
    }
    settings_.setValue(midiInputsOffKey, off.joinIntoString("\n"));
    settings_.setValue(devicesKey, createStateXml().get());
}

bool Devices::hasAudioInput() const {
    const juce::AudioIODevice* device = getCurrentAudioDevice();
    return device != nullptr && !device->getActiveInputChannels().isZero();
}

void Devices::createAudioDeviceTypes(juce::OwnedArray<juce::AudioIODeviceType>& types) {
    AudioDeviceManager::createAudioDeviceTypes(types);

    // The first type that has devices is used, and JACK has some only while its server runs.
    for (int i = 0; i < types.size(); ++i)
        if (types[i]->getTypeName() == "JACK")
            types.move(i, 0);
}

juce::StringArray Devices::midiInputsOff() const {
    return juce::StringArray::fromLines(settings_.getValue(midiInputsOffKey));
}

} // namespace inkbell
