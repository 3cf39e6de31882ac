#pragma once

#include "Editor/Controls/View.h"

namespace inkbell::editor {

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
