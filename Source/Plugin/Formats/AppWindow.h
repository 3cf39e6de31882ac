#pragma once

#include "Plugin/Formats/Devices.h"

#include <juce_audio_processors/juce_audio_processors.h>

namespace inkbell {

/// The desktop app's window: the editor, and a menu for the devices.
class AppWindow final : public juce::DocumentWindow, private juce::MenuBarModel, private juce::ChangeListener {
public:
    AppWindow(juce::AudioProcessor& processor, Devices& devices);
    ~AppWindow() override;

    void closeButtonPressed() override;

private:
    juce::StringArray getMenuBarNames() override { return {"Devices"}; }
    juce::PopupMenu getMenuForIndex(int index, const juce::String& name) override;
    void menuItemSelected(int /*item*/, int /*menu*/) override {}
    void changeListenerCallback(juce::ChangeBroadcaster* source) override;
    void showDeviceSettings();

    juce::AudioProcessor& processor_;
    Devices& devices_;
    std::unique_ptr<juce::AudioProcessorEditor> editor_;
    SafePointer<juce::DialogWindow> deviceDialog_;
};

} // namespace inkbell
