#pragma once

#include "Editor/Controls/View.h"
#include "Editor/Session.h"

namespace inkbell::editor {

inline constexpr auto objectPatterns = "*.sy;*.wav;*.flac;*.aif;*.aiff;*.aifc;*.caf;*.ogg;*.opus;*.mp3";

/// Asks for the files that objects and drawings come from and go to.
class ObjectFiles {
public:
    explicit ObjectFiles(Session& session) : session_(session) {}

    void choose(const juce::String& title, const juce::String& patterns, std::function<void(const juce::File&)> take);
    void exportModel(const ModalModel& model);

private:
    void ask(const juce::String& title, const juce::File& start, const juce::String& patterns, int flags,
             std::function<void(const juce::File&)> take);

    Session& session_;
    juce::File folder_ = juce::File::getSpecialLocation(juce::File::userHomeDirectory);
    std::unique_ptr<juce::FileChooser> chooser_;
};

/// Takes dropped files, and knows while they are held over it.
class DropZone : public juce::FileDragAndDropTarget {
public:
    bool isInterestedInFileDrag(const juce::StringArray&) override { return true; }
    void fileDragEnter(const juce::StringArray&, int, int) override { setDropping(true); }
    void fileDragExit(const juce::StringArray&) override { setDropping(false); }
    void filesDropped(const juce::StringArray& files, int x, int y) override;

protected:
    /// `order` counts the files of one drop from 0.
    virtual void take(const juce::File& file, int order) = 0;
    bool isDropping() const { return dropping_; }
    void paintInvitation(juce::Graphics& g, Box box, const juce::String& words) const;

private:
    void setDropping(bool dropping);

    bool dropping_ = false;
};

} // namespace inkbell::editor
