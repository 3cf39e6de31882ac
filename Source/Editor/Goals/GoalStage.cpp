#include "Editor/Goals/GoalStage.h"

#include "Editor/Goals/GoalEdits.h"
#include "Editor/Grains/SourceView.h"

namespace inkbell::editor {
namespace {

constexpr float keyStep = 0.025f;

Place inSquare(float x, float y) {
    return {std::clamp(x, 0.0f, 1.0f), std::clamp(y, 0.0f, 1.0f)};
}

} // namespace

void driveWith(Session& session, DriverKind driver) {
    const Session::Step step(session);
    session.set(Param::granularDriver, static_cast<float>(driver));
    session.edit([driver](Patch& patch) { fillGoals(patch, driver); });
}

juce::String goalCaption(const Patch& patch, int source) {
    const PatchSource& held = patch.sources[source];
    return juce::String(source + 1) + "  " + (isEmpty(held) ? juce::String("No source") : captionOf(held));
}

void Tags::draw(const juce::String& words, Spot centre, juce::Colour shade, const juce::String& figure) {
    const int figureWidth = figure.isEmpty() ? 0 : 38;
    const Box wanted =
        Box(std::min(textWidth(words, Type::small), 150) + figureWidth + 18, 20).withCentre(centre.roundToInt());
    Box box = wanted.constrainedWithin(bounds_);
    for (const int shift : {-22, 42, -44, 64, 0})
        if (taken_.intersectsRectangle(box))
            box = wanted.translated(0, shift).constrainedWithin(bounds_);
    taken_.add(box);
    g_.setColour(colour::well.withAlpha(0.85f));
    g_.fillRoundedRectangle(box.toFloat(), 10);
    box.reduce(8, 0);
    drawLabel(g_, figure, box.removeFromRight(figureWidth), Type::small, colour::text,
              juce::Justification::centredRight);
    drawLabel(g_, words, box, Type::small, shade, juce::Justification::centred);
}

void drawHandle(juce::Graphics& g, Spot centre, juce::Colour shade, bool chosen) {
    fillDot(g, centre, chosen ? 8.0f : 6.0f, chosen ? colour::text : shade);
    fillDot(g, centre, chosen ? 6.0f : 4.2f, colour::well);
    fillDot(g, centre, chosen ? 4.5f : 2.0f, shade);
}

PlayPad::PlayPad(Session& session, const juce::String& title) : session_(session) {
    introduce(title, {});
    setHelpText("The arrow keys move the pen, and Return lowers and lifts it");
    setMouseCursor(juce::MouseCursor::CrosshairCursor);
    setOpaque(true);
}

PlayPad::~PlayPad() {
    if (writing_) {
        session_.pen(place_.x, place_.y, 0);
        writing_->set(Param::penPressure, 0);
    }
}

Place PlayPad::placeAt(Spot spot) const {
    return inSquare(spot.x / static_cast<float>(getWidth()), spot.y / static_cast<float>(getHeight()));
}

void PlayPad::press(float pressure) {
    writing_.emplace(session_, std::vector{Param::penX, Param::penY, Param::penPressure});
    report(pressure);
}

void PlayPad::report(float pressure) {
    if (!writing_)
        return;
    session_.pen(place_.x, place_.y, pressure);
    writing_->set(Param::penX, place_.x);
    writing_->set(Param::penY, place_.y);
    writing_->set(Param::penPressure, pressure);
    if (pressure == 0)
        writing_.reset();
    wrote(place_, pressure);
}

void PlayPad::release() {
    report(0);
    pointer_.reset();
    hold_ = {};
    step_.reset();
}

void PlayPad::mouseDown(const juce::MouseEvent& event) {
    if (pointer_ && pointer_ != event.source.getIndex())
        return;
    release();
    steeredByKeys_ = false;
    pointer_ = event.source.getIndex();
    hold_ = grab(event);
    if (hold_) {
        step_.emplace(session_);
    } else {
        place_ = placeAt(event.position);
        press(penPressureOf(event));
    }
}

void PlayPad::mouseDrag(const juce::MouseEvent& event) {
    if (pointer_ != event.source.getIndex())
        return;
    if (hold_) {
        hold_(event);
    } else {
        place_ = placeAt(event.position);
        report(penPressureOf(event));
    }
}

void PlayPad::mouseUp(const juce::MouseEvent& event) {
    if (pointer_ == event.source.getIndex())
        release();
}

bool PlayPad::keyPressed(const juce::KeyPress& key) {
    if (const Spot step = arrowOf(key).toFloat() * keyStep; !step.isOrigin()) {
        place_ = inSquare(place_.x + step.x, place_.y + step.y);
        report(steadyPressure);
    } else if (!key.isKeyCode(juce::KeyPress::returnKey)) {
        return false;
    } else if (writing_) {
        release();
    } else {
        press(steadyPressure);
    }
    steeredByKeys_ = true;
    repaint();
    return true;
}

void PlayPad::focusLost(FocusChangeType cause) {
    View::focusLost(cause);
    if (std::exchange(steeredByKeys_, false)) {
        release();
        repaint();
    }
}

Chip& ToolPanel::addChip(const juce::String& title, const juce::String& help, Chip::Shape shape, Box bounds,
                         std::function<void()> onClick, Icon icon) {
    auto owned = std::make_unique<Chip>(title, help, shape, icon);
    Chip& chip = *owned;
    addAndMakeVisible(controls_.add(owned.release()));
    chip.hue = hueOf(EngineKind::granular);
    chip.onClick = std::move(onClick);
    chip.setBounds(bounds);
    return chip;
}

void ToolPanel::addPlayAndEdit(bool& editing, Box bounds) {
    for (const bool edits : {false, true})
        addChip(edits ? "Edit" : "Play", edits ? "Dragging moves and shapes what is in the picture" : "Dragging plays",
                Chip::Shape::pill, gridCell(bounds, edits ? 1 : 0, 2, bounds.getHeight(), 6),
                [&editing, edits] { editing = edits; })
            .litWhen = [&editing, edits] { return editing == edits; };
}

Chip& ToolPanel::addChooser(const juce::String& title, const juce::String& help, Box bounds,
                            std::function<juce::String()> words, std::function<juce::PopupMenu()> menu) {
    Chip& chip = addChip(title, help, Chip::Shape::boxed, bounds, {}, Icon::down);
    chip.onClick = [&chip, list = std::move(menu)] { chip.showMenu(list()); };
    followers_.emplace_back([&chip, caption = std::move(words)] {
        chip.setDescription(caption());
        chip.setWords(chip.getDescription());
    });
    return chip;
}

Chip& ToolPanel::addSourceChooser(Box bounds, const std::function<int()>& get, const std::function<void(int)>& set) {
    return addChooser(
        "Source", "The source that it is heard as", bounds,
        [this, get] { return goalCaption(session_.patch(), get()); },
        [this, get, set] {
            juce::PopupMenu menu;
            for (int source = 0; source < maxSources; ++source)
                menu.addItem(goalCaption(session_.patch(), source), true, source == get(),
                             [set, source] { set(source); });
            return menu;
        });
}

Control& ToolPanel::addField(Binding binding, Box bounds) {
    auto owned = std::make_unique<Control>(std::move(binding), Control::Shape::field, hueOf(EngineKind::granular));
    Control& field = *owned;
    addAndMakeVisible(controls_.add(owned.release()));
    field.setBounds(bounds);
    return field;
}

void ToolPanel::label(View& control, const juce::String& words, int width) {
    Box bounds = control.getBounds();
    labels_.push_back({&control, words, bounds.removeFromLeft(width)});
    control.setBounds(bounds);
}

void ToolPanel::showWhen(View& control, std::function<bool()> wanted) {
    followers_.emplace_back([this, &control, shown = std::move(wanted)] {
        if (shown() != control.isVisible()) {
            control.setVisible(shown());
            repaint();
        }
    });
}

void ToolPanel::refresh() {
    for (const auto& follow : followers_)
        follow();
}

void ToolPanel::paint(juce::Graphics& g) {
    for (const Label& each : labels_)
        if (each.control->isVisible())
            drawLabel(g, each.words, each.box, Type::small, colour::dimText);
}

GoalStage::GoalStage(Session& session, DriverKind driver, const juce::String& title, const char* hint)
    : Stage(EngineKind::granular, title, hint), watched_(session), driver_(driver) {
    for (int index = 0; index < maxSources; ++index)
        addToSide(*slots_.add(std::make_unique<SourceSlot>(session, index)),
                  gridCell(sideRow(headerHeight, 0), index, 2, 49, 4));
}

void GoalStage::refresh() {
    const auto goals = goalsOf(watched_.patch(), driver_);
    int lacking = 0;
    for (int slot = 0; slot < maxSources; ++slot)
        lacking += goals[slot] && isEmpty(watched_.patch().sources[slot]) ? 1 : 0;
    juce::String note;
    if (lacking > 0)
        note = counted(lacking, "goal") + " with no source";
    else if (const int grains = watched_.snapshot().grains; grains > 0)
        note = counted(grains, "grain") + " sounding";
    if (update(note_, note))
        repaintSideHeading(0);
}

} // namespace inkbell::editor
