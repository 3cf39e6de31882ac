#include "Editor/Controls/DropZone.h"

namespace inkbell::editor {

void DropZone::filesDropped(const juce::StringArray& files, int, int) {
    setDropping(false);
    for (int order = 0; order < files.size(); ++order)
        take(juce::File(files[order]), order);
}

void DropZone::setDropping(bool dropping) {
    if (auto* view = dynamic_cast<juce::Component*>(this); update(dropping_, dropping) && view != nullptr)
        view->repaint();
}

void DropZone::paintInvitation(juce::Graphics& g, Box box, const juce::String& words) const {
    if (!dropping_)
        return;
    g.setColour(colour::window.withAlpha(0.85f));
    g.fillRoundedRectangle(box.toFloat(), 6);
    drawOutline(g, box, hueOf(EngineKind::modal), 2);
    drawLabel(g, words, box.reduced(8, 0), Type::heading, colour::text, juce::Justification::centred);
}

} // namespace inkbell::editor
