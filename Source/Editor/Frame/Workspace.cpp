#include "Editor/Frame/Workspace.h"

#include "Editor/Chain/ChainStage.h"
#include "Editor/Grains/GrainsStage.h"
#include "Editor/Object/ObjectStage.h"
#include "Editor/Surface/SurfaceStage.h"

namespace inkbell::editor {
namespace {

constexpr int contentWidth = windowWidth - 2 * padding;
const Box stageBox(padding, 56, contentWidth, 476);
const Box mainPanel = stageBox.withTrimmedRight(sideWidth + gutter);

} // namespace

Workspace::Workspace(Session& session, std::function<void(float)> onZoom)
    : session_(session), topBar_(session), inspector_(session), deck_(session), keyboard_(session), notices_(session) {
    setOpaque(true);
    setSize(windowWidth, windowHeight);
    addAll({&topBar_, &deck_, &keyboard_});
    topBar_.setBounds(padding, 0, contentWidth, stageBox.getY());
    topBar_.onZoom = std::move(onZoom);
    topBar_.onMode = [this](EngineKind engine) { choose(engine); };
    deck_.setBounds(padding, stageBox.getBottom() + gutter, contentWidth, 140);
    keyboard_.setBounds(padding, deck_.getBottom() + gutter, contentWidth, 56);

    addStage(std::make_unique<GrainsStage>(session));
    addStage(std::make_unique<ObjectStage>(session));
    addStage(std::make_unique<SurfaceStage>(session));
    addStage(std::make_unique<ChainStage>(session));
    for (Chip* tab : tabs_)
        addAndMakeVisible(tab);

    addAll({&status_, &play_, &feed_});
    Box header = mainPanel.withHeight(headerHeight + 4).reduced(padding, 10);
    feed_.setBounds(header.removeFromRight(88));
    play_.setBounds(header.removeFromRight(76).withTrimmedRight(6));
    status_.setInterceptsMouseClicks(false, false);
    play_.onClick = [this] { session_.set(Param::mode, static_cast<float>(shown_)); };
    feed_.onClick = [this] {
        session_.set(Param::feed, static_cast<float>(shown_) + static_cast<float>(FeedKind::granular));
    };

    addChildComponent(inspector_);
    inspector_.setBounds(stageBox.withLeft(stageBox.getRight() - sideWidth));
    inspector_.onClose = [this] { inspect(std::nullopt); };
    deck_.isOpen = [this](Page page) { return inspector_.isVisible() && inspector_.page() == page; };
    deck_.onPage = [this](Page page) { inspect(deck_.isOpen(page) ? std::nullopt : std::optional(page)); };
    addChildComponent(notices_);

    // The Tab key goes down the window, and through a stage's tabs before the stage.
    int order = 0;
    topBar_.setExplicitFocusOrder(++order);
    for (Chip* tab : tabs_)
        tab->setExplicitFocusOrder(++order);
    play_.setExplicitFocusOrder(++order);
    feed_.setExplicitFocusOrder(++order);
}

void Workspace::addStage(std::unique_ptr<Stage> stage) {
    const EngineKind engine = stage->engine();
    const int left = tabs_.isEmpty() ? stageBox.getX() + 5 : tabs_.getLast()->getRight() + 6;
    Chip* tab = tabs_.add(std::make_unique<Chip>(
        stage->getTitle(), "Show the " + titled(parameter(Param::mode).choices[stages_.size()]) + " engine",
        Chip::Shape::tab));
    tab->setBounds(left, stageBox.getY() + 6, tab->idealWidth(), 32);
    tab->hue = hueOf(engine);
    tab->litWhen = [this, engine] { return shown_ == engine; };
    tab->onClick = [this, engine] { choose(engine); };
    stage->setBounds(stageBox);
    addChildComponent(stages_.add(std::move(stage)));
}

void Workspace::choose(EngineKind engine) {
    show(engine);
    refreshAll(*this);
}

void Workspace::show(EngineKind engine) {
    if (!update(shown_, engine) && shown().isVisible())
        return;
    for (Stage* stage : stages_)
        stage->setVisible(stage->engine() == engine);
    deck_.show(engine);
    play_.hue = play_.restingShade = feed_.hue = feed_.restingShade = hueOf(engine);
    if (!inspector_.isVisible())
        inspect(std::nullopt);
    else
        inspect(inspector_.page() < Page::modulators ? static_cast<Page>(engine) : inspector_.page());
}

void Workspace::inspect(std::optional<Page> page) {
    if (page)
        inspector_.show(*page);
    inspector_.setVisible(page.has_value());
    shown().side().setVisible(!page);
    refreshAll(shown());
}

void Workspace::followPatch() {
    const bool remoded = update(mode_, session_.mode());
    // A patch that feeds the pen into another engine is played by writing.
    if (update(patchesSeen_, session_.patchesSeen()))
        show(session_.plays(EngineKind::pen) ? EngineKind::pen : mode_);
    else if (remoded)
        show(mode_);
}

void Workspace::refresh() {
    followPatch();
    const bool silent = !session_.plays(shown_);
    play_.setVisible(silent);
    feed_.setVisible(silent);

    juce::String status;
    if (silent)
        status = "This engine is not playing";
    else if (shown_ != mode_)
        status = "Feeding the " + titled(parameter(Param::mode).choices[static_cast<std::size_t>(mode_)]) + " engine";
    if (status != status_.getTitle()) {
        status_.setTitle(status);
        const int right = silent ? play_.getX() - 10 : feed_.getRight();
        status_.setBounds(play_.getBounds().withX(right - 220).withWidth(220));
        status_.repaint();
    }
    notices_.follow(mainPanel.reduced(gutter));
}

void Workspace::paint(juce::Graphics& g) {
    g.fillAll(colour::window);
}

void Workspace::paintOverChildren(juce::Graphics& g) {
    if (!dropping_)
        return;
    g.setColour(colour::window.withAlpha(0.85f));
    g.fillRoundedRectangle(mainPanel.toFloat(), 6);
    drawOutline(g, mainPanel, colour::text, 2);
    drawLabel(g, "Drop a recording, a .sy model, a stroke or a patch", mainPanel, Type::heading, colour::text,
              juce::Justification::centred);
}

void Workspace::setDropping(bool dropping) {
    if (update(dropping_, dropping))
        repaint(mainPanel);
}

void Workspace::filesDropped(const juce::StringArray& files, int, int) {
    setDropping(false);
    session_.load(files);
}

} // namespace inkbell::editor
