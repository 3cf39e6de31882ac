#pragma once

#include "Editor/Frame/Deck.h"
#include "Editor/Frame/Keyboard.h"
#include "Editor/Frame/NoticeBar.h"
#include "Editor/Frame/Stage.h"
#include "Editor/Frame/TopBar.h"

namespace inkbell::editor {

/// The whole layout at 100%, and the choice of stage.
class Workspace : public View, public MenuHost, public juce::FileDragAndDropTarget {
public:
    Workspace(Session& session, std::function<void(float)> onZoom);

    void refresh() override;
    void paint(juce::Graphics& g) override;
    void paintOverChildren(juce::Graphics& g) override;

    bool isInterestedInFileDrag(const juce::StringArray&) override { return true; }
    void fileDragEnter(const juce::StringArray&, int, int) override { setDropping(true); }
    void fileDragExit(const juce::StringArray&) override { setDropping(false); }
    void filesDropped(const juce::StringArray& files, int x, int y) override;

private:
    void addStage(std::unique_ptr<Stage> stage);
    void choose(EngineKind engine);
    void show(EngineKind engine);
    void inspect(std::optional<Page> page);
    void followPatch();
    void setDropping(bool dropping);
    Stage& shown() { return *stages_[static_cast<int>(shown_)]; }

    /// Says, beside the tabs, that the stage is not what is heard.
    struct Status : View {
        void paint(juce::Graphics& g) override {
            drawLabel(g, getTitle(), getLocalBounds(), Type::small, colour::dimText, juce::Justification::centredRight);
        }
    };

    Session& session_;
    TopBar topBar_;
    juce::OwnedArray<Stage> stages_; ///< in the order of EngineKind
    juce::OwnedArray<Chip> tabs_;
    Status status_;
    Chip play_{"Play it", "Make this the engine that is heard", Chip::Shape::pill};
    Chip feed_{"Feed it in", "Play this engine through the one that is heard", Chip::Shape::pill};
    Inspector inspector_;
    Deck deck_;
    Keyboard keyboard_;
    NoticeBar notices_;

    EngineKind shown_ = EngineKind::granular;
    EngineKind mode_ = EngineKind::granular;
    int patchesSeen_ = -1;
    bool dropping_ = false;
};

} // namespace inkbell::editor
