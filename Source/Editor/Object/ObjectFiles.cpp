#include "Editor/Object/ObjectFiles.h"

#include "Files/ModelFile.h"
#include "Files/Paths.h"
#include "Plugin/Document.h"

namespace inkbell::editor {

using Browser = juce::FileBrowserComponent;

// Deleting a chooser closes it without calling back, so no callback can outlive this.
void ObjectFiles::ask(const juce::String& title, const juce::File& start, const juce::String& patterns, int flags,
                      std::function<void(const juce::File&)> take) {
    chooser_ = std::make_unique<juce::FileChooser>(title, start, patterns, true, false, &session_.window());
    chooser_->launchAsync(flags | Browser::canSelectFiles,
                          [this, use = std::move(take)](const juce::FileChooser& chooser) {
                              if (const juce::File file = chooser.getResult(); file != juce::File()) {
                                  folder_ = file.getParentDirectory();
                                  use(file);
                              }
                          });
}

void ObjectFiles::choose(const juce::String& title, const juce::String& patterns,
                         std::function<void(const juce::File&)> take) {
    ask(title, folder_, patterns, Browser::openMode, std::move(take));
}

void ObjectFiles::exportModel(const ModalModel& model) {
    const juce::File start = folder_.getChildFile(juce::File::createLegalFileName(utf8(model.name)) + ".sy");
    ask("Export the model", start, "*.sy", Browser::saveMode | Browser::warnAboutOverwriting,
        [this, model](const juce::File& typed) {
            // The chooser has warned of overwriting only the name as it was typed.
            const juce::File file =
                typed.hasFileExtension("sy") ? typed : folder_.getNonexistentChildFile(typed.getFileName(), ".sy");
            try {
                writeModel(pathFromUtf8(file.getFullPathName().toStdString()), model);
                session_.document().postNotice("Exported " + file.getFileName().toStdString());
            } catch (const std::exception& error) {
                session_.document().postNotice(error.what(), true);
            }
        });
}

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
