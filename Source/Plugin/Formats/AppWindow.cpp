#include "Plugin/Formats/AppWindow.h"

#include <juce_audio_utils/juce_audio_utils.h>

namespace inkbell {

AppWindow::AppWindow(juce::AudioProcessor& processor, Devices& devices)
    : DocumentWindow(processor.getName(), juce::Colours::black, allButtons), processor_(processor), devices_(devices),
      editor_(processor.createEditorIfNeeded()) {
    setUsingNativeTitleBar(true);
#if JUCE_MAC
    setMacMainMenu(this);
#else
    setMenuBar(this);
#endif
    setContentNonOwned(editor_.get(), true);
    setResizable(editor_->isResizable(), false);
    if (const auto* limits = editor_->getConstrainer(); limits != nullptr && editor_->isResizable()) {
        const int menuHeight = getContentComponentBorder().getTopAndBottom();
        setResizeLimits(limits->getMinimumWidth(), limits->getMinimumHeight() + menuHeight, limits->getMaximumWidth(),
                        limits->getMaximumHeight() + menuHeight);
    }
    centreWithSize(getWidth(), getHeight());
    devices_.addChangeListener(this);
}

AppWindow::~AppWindow() {
    devices_.removeChangeListener(this);
    deviceDialog_.deleteAndZero();
#if JUCE_MAC
    setMacMainMenu(nullptr);
#else
    setMenuBar(nullptr);
#endif
    clearContentComponent();
    processor_.editorBeingDeleted(editor_.get());
}

void AppWindow::closeButtonPressed() {
    juce::JUCEApplication::getInstance()->systemRequestedQuit();
}

juce::PopupMenu AppWindow::getMenuForIndex(int /*index*/, const juce::String& /*name*/) {
    juce::PopupMenu menu;
    menu.addItem("Audio and MIDI...", [window = SafePointer(this)] {
        if (window != nullptr)
            window->showDeviceSettings();
    });
    return menu;
}

void AppWindow::changeListenerCallback(juce::ChangeBroadcaster* /*source*/) {
    // At other times a change is a fallback or an unplugged cable, which should not replace the user's choice.
    if (deviceDialog_ != nullptr)
        devices_.remember();
}

void AppWindow::showDeviceSettings() {
    if (deviceDialog_ != nullptr)
        return;
    juce::DialogWindow::LaunchOptions options;
    options.content.setOwned(new juce::AudioDeviceSelectorComponent(devices_, 0, 2, 1, 2, true, false, false, false));
    options.content->setSize(520, 560);
    options.dialogTitle = "Audio and MIDI";
    options.dialogBackgroundColour = getLookAndFeel().findColour(backgroundColourId);
    options.componentToCentreAround = this;
    options.resizable = false;
    deviceDialog_ = options.launchAsync();
}

} // namespace inkbell
