#include "Editor/Goals/GoalEdits.h"
#include "Editor/Goals/GoalStage.h"
#include "Editor/Surface/SurfacePicture.h"
#include "Models/Gesture/GestureSet.h"
#include "Plugin/Document.h"

namespace inkbell::editor {
namespace {

constexpr int listWidth = 378;
constexpr int listTop = 36;
constexpr int listHeight = 328;
constexpr int longestName = 40;

/// Less than this, in widths of the pad, is a slip of the hand.
constexpr float shortestExample = 0.03f;

/// The first example, as large as fits without distortion.
juce::Path shapeIn(const Gesture& gesture, Area area) {
    juce::Path line;
    if (gesture.examples.empty() || gesture.examples.front().points.empty())
        return line;
    const auto& points = gesture.examples.front().points;
    line.startNewSubPath(points.front().x, points.front().y);
    for (const StrokePoint& point : points)
        line.lineTo(point.x, point.y);
    const Area bounds = line.getBounds();
    line.applyTransform(juce::AffineTransform::translation(-bounds.getCentre())
                            .scaled(area.getWidth() / std::max({bounds.getWidth(), bounds.getHeight(), 1e-6f}))
                            .translated(area.getCentre()));
    return line;
}

class GesturePad : public PlayPad {
public:
    explicit GesturePad(Session& session) : PlayPad(session, "Gesture pad") {}

    std::function<void(const Stroke&)> onStroke;

    /// Shows a gesture faintly, to be traced, and what the next stroke will do if it is to be taught.
    void guide(const juce::Path& shape, const juce::String& prompt, bool teaching) {
        if (update(guide_, {shape, prompt, teaching})) {
            setDescription(prompt);
            repaint();
        }
    }

    void refresh() override {
        // The host's automation writes here too.
        if (!isWriting() && session_.snapshotIsNew() && session_.nowSeconds() > liftedSeconds_ + 0.2) {
            const StrokeState& heard = session_.snapshot().stroke;
            if (!heard.down || heard.landed)
                trail_.lift();
            if (heard.down)
                ink({heard.x, heard.y}, heard.pressure);
        }
        if (const Box wet = trail_.age(session_.nowSeconds()); !wet.isEmpty())
            repaint(wet);
    }

    void paint(juce::Graphics& g) override {
        const auto& [shape, prompt, teaching] = guide_;
        g.fillAll(juce::Colour(0xfff0eadb));
        if (!shape.isEmpty()) {
            const juce::Colour faint(0xffd9d2c0);
            strokeRound(g, shape, 7, faint);
            juce::Path arrow;
            arrow.addArrow({shape.getPointAlongPath(0), shape.getPointAlongPath(34)}, 2, 11, 11);
            g.setColour(faint.darker(0.6f));
            g.fillPath(arrow);
            fillDot(g, shape.getPointAlongPath(0), 6, faint.darker(0.6f));
        }
        drawLabel(g, prompt, getLocalBounds().reduced(12, 0).removeFromTop(40), teaching ? Type::value : Type::small,
                  colour::ink.withAlpha(teaching ? 1.0f : 0.75f), juce::Justification::centred);
        trail_.paint(g, session_.nowSeconds());
        if (const auto place = cursor(); place && !isWriting())
            drawHandle(g, spotOf(*place), colour::ink, false);
        roundCorners(g, getLocalBounds());
        if (teaching)
            drawOutline(g, getLocalBounds(), hueOf(EngineKind::granular), 3);
    }

private:
    Spot spotOf(Place place) const { return getLocalBounds().toFloat().getRelativePoint(place.x, place.y); }

    void ink(Place place, float pressure) {
        trail_.add(spotOf(place), 3.6f * (0.4f + pressure), false, session_.nowSeconds());
    }

    void wrote(Place place, float pressure) override {
        const double now = juce::Time::getMillisecondCounterHiRes() / 1000;
        if (stroke_.points.empty()) {
            startSeconds_ = now;
            trail_.lift();
        }
        if (pressure > 0) {
            stroke_.points.push_back({now - startSeconds_, place.x, place.y, pressure});
            ink(place, pressure);
            return;
        }
        trail_.lift();
        liftedSeconds_ = session_.nowSeconds();
        onStroke(std::exchange(stroke_, {}));
    }

    std::tuple<juce::Path, juce::String, bool> guide_;
    Stroke stroke_;
    double startSeconds_ = 0;
    double liftedSeconds_ = 0;
    InkTrail trail_;
};

/// A gesture's shape, name, source, probability and progress. The row after the last gesture is "none of them".
class GestureRow : public Chip {
public:
    GestureRow(Session& session, std::shared_ptr<const GestureSet> set, int index)
        : Chip(index < std::ssize(set->gestures) ? utf8(set->gestures[index].name) : juce::String("None of them"),
               index < std::ssize(set->gestures) ? "Choose this gesture" : "The chance that the stroke is no gesture",
               Shape::boxed),
          session_(session), set_(std::move(set)), index_(index) {}

    void refresh() override {
        Chip::refresh();
        const Snapshot& snapshot = session_.snapshot();
        const auto rounded = [](float share) { return std::round(100 * share) / 100; };
        const float chance =
            rounded(snapshot.sources[isNone() ? ModSource::gestureNone : ModSource::gesture1 + index_]);
        const float progress = isNone() || chance < 0.02f ? 0 : rounded(snapshot.gestureProgress[index_]);
        if (update(shown_, {chance, progress, isNone() ? juce::String() : goalCaption(session_.patch(), index_)})) {
            setDescription(percent(chance) + ", " + percent(progress) + " through, " + std::get<2>(shown_));
            repaint();
        }
    }

    void paint(juce::Graphics& g) override {
        const auto& [chance, progress, source] = shown_;
        const juce::Colour shade = isNone() ? colour::dimText : hueOfSource(index_);
        fillWell(g, getLocalBounds());
        if (!isNone() && (isLit() || isHovered()))
            drawOutline(g, getLocalBounds(), isLit() ? shade : colour::line, 1);
        Box box = getLocalBounds().reduced(8, 0);
        const Area icon = box.removeFromLeft(getWidth() > 200 ? 34 : 28).toFloat().withTrimmedRight(8);
        if (!isNone())
            paintShape(g, Area(icon.getWidth() - 2, icon.getWidth() - 2).withCentre(icon.getCentre()), shade, progress);

        box = box.withSizeKeepingCentre(box.getWidth(), 24);
        const Area track = box.removeFromBottom(4).toFloat();
        g.setColour(colour::raised);
        g.fillRoundedRectangle(track, 2);
        g.setColour(shade);
        g.fillRoundedRectangle(track.withWidth(track.getWidth() * chance), 2);
        box.removeFromBottom(3);
        drawLabel(g, percent(chance), box.removeFromRight(40), Type::small, shade, juce::Justification::centredRight);
        if (getWidth() > 200 && !isNone()) {
            if (const Box through = box.removeFromRight(92); progress > 0)
                drawLabel(g, percent(progress) + " through", through, Type::small, colour::dimText);
            drawLabel(g, source, box.removeFromRight(100), Type::small,
                      isEmpty(session_.patch().sources[index_]) ? colour::alarm : colour::dimText);
        } else if (!isNone()) {
            drawLabel(g, juce::String(index_ + 1), box.removeFromLeft(18), Type::small,
                      isEmpty(session_.patch().sources[index_]) ? colour::alarm : colour::dimText);
        }
        drawLabel(g, getTitle(), box, Type::value, isNone() ? colour::dimText : colour::text);
    }

private:
    bool isNone() const { return index_ >= std::ssize(set_->gestures); }

    void paintShape(juce::Graphics& g, Area area, juce::Colour shade, float progress) const {
        const juce::Path line = shapeIn(set_->gestures[index_], area);
        strokeRound(g, line, 1.4f, shade);
        fillDot(g, line.getPointAlongPath(progress * line.getLength()), progress > 0 ? 2.8f : 2.0f,
                progress > 0 ? colour::text : shade);
    }

    Session& session_;
    std::shared_ptr<const GestureSet> set_;
    int index_;
    std::tuple<float, float, juce::String> shown_{-1.0f, 0.0f, {}};
};

class GestureStage : public GoalStage {
public:
    explicit GestureStage(Session& session)
        : GoalStage(session, DriverKind::gestures, "Gestures",
                    "Draw a shape in one stroke, anywhere and at any size · gesture 1 is heard as source 1, and so on"),
          session_(session), pad_(session), tools_(session) {
        addAll({&pad_, &tools_});
        pad_.onStroke = [this](const Stroke& stroke) { learn(stroke); };
        addButtons();
        name_.setTitle("Name of the gesture");
        name_.setFont(font(Type::value));
        name_.setJustification(juce::Justification::centredLeft);
        name_.setInputRestrictions(longestName);
        name_.setPopupMenuEnabled(false);
        name_.onReturnKey = name_.onFocusLost = [this] { finishRenaming(); };
        name_.onEscapeKey = [this] { name_.setVisible(false); };
        tools_.addChildComponent(name_);
    }

    void refresh() override {
        GoalStage::refresh();
        if (update(set_, resolveGestures(session_.patch())))
            listGestures();
        juce::String prompt = "Trace " + chosenName() + ", or draw any of the others";
        if (lesson_ == Lesson::fresh || count() == 0)
            prompt = lesson_ == Lesson::fresh ? "Draw the new gesture in one stroke" : "Teach a gesture to begin";
        else if (lesson_ == Lesson::example)
            prompt = "Draw " + chosenName() + " again, in one stroke";
        pad_.guide(lesson_ == Lesson::fresh || count() == 0
                       ? juce::Path()
                       : shapeIn(set_->gestures[chosen_], pad_.getLocalBounds().toFloat().reduced(80)),
                   prompt, lesson_ != Lesson::none);
    }

    void visibilityChanged() override { lesson_ = Lesson::none; }

private:
    enum class Lesson { none, fresh, example };

    int count() const { return set_ == nullptr ? 0 : static_cast<int>(set_->gestures.size()); }
    juce::String chosenName() const { return chosen_ < count() ? utf8(set_->gestures[chosen_].name) : juce::String(); }
    void tell(const juce::String& words, bool isError = false) {
        session_.document().postNotice(words.toStdString(), isError);
    }

    void addButtons() {
        Box row(0, 0, listWidth, 30);
        const auto button = [&](const char* title, const char* help, int width, std::function<void()> act) -> Chip& {
            return tools_.addChip(title, help, Chip::Shape::boxed, row.removeFromLeft(width + 5).withWidth(width),
                                  std::move(act));
        };
        const auto lesson = [&](const char* title, const char* help, int width, Lesson kind) -> Chip& {
            Chip& chip = button(title, help, width, [this, kind] { lesson_ = lesson_ == kind ? Lesson::none : kind; });
            chip.litWhen = [this, kind] { return lesson_ == kind; };
            return chip;
        };
        const auto any = [this] { return count() > 0; };
        lesson("Teach", "The next stroke becomes a new gesture", 62, Lesson::fresh).enabledWhen = [this] {
            return count() < maxGoals;
        };
        lesson("Add example", "The next stroke is one more example of the chosen gesture", 98, Lesson::example)
            .enabledWhen = any;
        button("Rename", "Rename the chosen gesture", 70, [this] { startRenaming(); }).enabledWhen = any;
        button("Delete", "Delete the chosen gesture. Those after it move up, and their sources with them", 62, [this] {
            remove();
        }).enabledWhen = [this] { return count() > 1; };
        button("Factory", "Go back to the factory gestures. The sources stay where they are", 66, [this] {
            session_.edit([](Patch& patch) { patch.gestures = nullptr; });
        }).enabledWhen = [this] { return session_.patch().gestures != nullptr; };
    }

    void listGestures() {
        name_.setVisible(false);
        chosen_ = std::clamp(chosen_, 0, std::max(count() - 1, 0));
        rows_.clear();
        const int columns = count() > 10 ? 2 : 1;
        const int pitch = listHeight / std::max((count() + columns - 1) / columns, 8);
        for (int index = 0; index <= count(); ++index) {
            GestureRow* row = rows_.add(std::make_unique<GestureRow>(session_, set_, index));
            tools_.addAndMakeVisible(row);
            row->setBounds(0, listTop + listHeight, listWidth, 30);
            if (index == count())
                break;
            row->setBounds(gridCell({0, listTop, listWidth, 0}, index, columns, pitch - 3, 3));
            row->onClick = [this, index] { chosen_ = index; };
            row->litWhen = [this, index] { return chosen_ == index; };
        }
    }

    void learn(const Stroke& stroke) {
        if (lesson_ == Lesson::none)
            return;
        const auto strays = [&](const StrokePoint& point) {
            return std::hypot(point.x - stroke.points[0].x, point.y - stroke.points[0].y) > shortestExample;
        };
        if (std::ranges::none_of(stroke.points, strays)) {
            tell("That stroke is too short to teach. Draw a longer line.", true);
            return;
        }
        try {
            Patch taught = session_.patch();
            teachGesture(taught, lesson_ == Lesson::example ? std::optional(chosen_) : std::nullopt, stroke);
            session_.edit([&](Patch& patch) {
                patch.gestures = taught.gestures;
                patch.sources = taught.sources;
            });
            if (lesson_ == Lesson::fresh)
                chosen_ = static_cast<int>(taught.gestures->gestures.size()) - 1;
            lesson_ = Lesson::none;
            refresh();
            tell(chosenName() + " has " +
                 counted(static_cast<int>(set_->gestures[chosen_].examples.size()), "example") +
                 ", and is heard as source " + juce::String(chosen_ + 1) + ".");
        } catch (const std::invalid_argument& error) {
            tell("That stroke cannot be taught: " + utf8(error.what()) + ".", true);
        }
    }

    void remove() {
        const juce::String words = "Deleted " + chosenName() + ". Its source is kept in slot " + juce::String(count());
        tell(words + (chosen_ + 1 < count() ? ", and later gestures moved up with theirs." : "."));
        session_.edit([this](Patch& patch) { deleteGesture(patch, chosen_); });
    }

    void startRenaming() {
        renamed_ = chosen_;
        name_.setBounds(rows_[chosen_]->getBounds().withTrimmedLeft(36).reduced(3));
        name_.setText(chosenName(), false);
        name_.setVisible(true);
        name_.toFront(isShowing());
        name_.selectAll();
    }

    void finishRenaming() {
        if (!name_.isVisible())
            return;
        name_.setVisible(false);
        session_.edit([this](Patch& patch) { renameGesture(patch, renamed_, name_.getText().trim().toStdString()); });
    }

    void layOut() override {
        pad_.setBounds(picture().withWidth(picture().getHeight()));
        tools_.setBounds(picture().removeFromRight(listWidth));
    }

    Session& session_;
    GesturePad pad_;
    ToolPanel tools_;
    std::shared_ptr<const GestureSet> set_;
    juce::OwnedArray<GestureRow> rows_;
    juce::TextEditor name_;
    int chosen_ = 0;
    int renamed_ = 0;
    Lesson lesson_ = Lesson::none;
};

} // namespace

std::unique_ptr<Stage> makeGestureStage(Session& session) {
    return std::make_unique<GestureStage>(session);
}

} // namespace inkbell::editor
