#pragma once

#include "Editor/Controls/Chip.h"
#include "Editor/Frame/Stage.h"
#include "Editor/Grains/SourceSlot.h"
#include "Models/Landscape/BallSettings.h"

namespace inkbell::editor {

/// Sets the driver, and gives its goals factory sources where they have none, as one undo step.
void driveWith(Session& session, DriverKind driver);

/// Describes a number in the patch that is shown as a percentage.
constexpr Parameter shareRow(std::string_view name, float min, float max, float initial, std::string_view help) {
    return patchNumber(name, "", min, max, initial, ParameterKind::continuous, Curve::linear, help);
}

/// "3  Organ", or "3  No source".
juce::String goalCaption(const Patch& patch, int source);

/// Draws captions on a dark ground, each as near its place as the bounds and those before it allow.
class Tags {
public:
    Tags(juce::Graphics& g, Box bounds) : g_(g), bounds_(bounds.reduced(4)) {}

    /// A `figure` has room of a fixed width, so that the tag holds still as it changes.
    void draw(const juce::String& words, Spot centre, juce::Colour shade, const juce::String& figure = {});

private:
    juce::Graphics& g_;
    Box bounds_;
    juce::RectangleList<int> taken_;
};

/// A point that can be dragged.
void drawHandle(juce::Graphics& g, Spot centre, juce::Colour shade, bool chosen);

/// A picture that plays the pen, with a pointer or from the keyboard, unless a press takes hold of something in it.
class PlayPad : public View {
public:
    PlayPad(Session& session, const juce::String& title);
    ~PlayPad() override;

    void mouseDown(const juce::MouseEvent& event) override;
    void mouseDrag(const juce::MouseEvent& event) override;
    void mouseUp(const juce::MouseEvent& event) override;
    bool keyPressed(const juce::KeyPress& key) override;
    void focusLost(FocusChangeType cause) override;

protected:
    using Hold = std::function<void(const juce::MouseEvent&)>;

    virtual Place placeAt(Spot spot) const;

    /// What the rest of the drag does, as one undo step; with nothing, it plays.
    virtual Hold grab(const juce::MouseEvent&) { return {}; }

    /// Hears each report of the pen. A pressure of 0 is the lift.
    virtual void wrote(Place, float) {}

    /// Where the pen is while it is down, or while the keys steer it.
    std::optional<Place> cursor() const { return writing_ || steeredByKeys_ ? std::optional(place_) : std::nullopt; }
    bool isWriting() const { return writing_.has_value(); }

    Session& session_;

private:
    void press(float pressure);
    void report(float pressure);
    void release();

    Place place_{0.5f, 0.5f};
    std::optional<int> pointer_; ///< the one mouse, pen or finger that is followed
    bool steeredByKeys_ = false;
    std::optional<Session::Gesture> writing_;
    std::optional<Session::Step> step_;
    Hold hold_;
};

/// The buttons and named numbers beside a picture.
class ToolPanel : public View {
public:
    explicit ToolPanel(Session& session) : session_(session) {}

    Chip& addChip(const juce::String& title, const juce::String& help, Chip::Shape shape, Box bounds,
                  std::function<void()> onClick, Icon icon = Icon::none);

    /// The pills that choose between playing a picture and editing it.
    void addPlayAndEdit(bool& editing, Box bounds);

    /// A button whose words are `words()` and which opens `menu()`.
    Chip& addChooser(const juce::String& title, const juce::String& help, Box bounds,
                     std::function<juce::String()> words, std::function<juce::PopupMenu()> menu);
    Chip& addSourceChooser(Box bounds, const std::function<int()>& get, const std::function<void(int)>& set);
    Control& addField(Binding binding, Box bounds);

    /// Draws `words` to the left of a control, in a column `width` wide.
    void label(View& control, const juce::String& words, int width);
    void showWhen(View& control, std::function<bool()> wanted);

    void refresh() override;
    void paint(juce::Graphics& g) override;

private:
    struct Label {
        View* control;
        juce::String words;
        Box box;
    };

    Session& session_;
    juce::OwnedArray<View> controls_;
    std::vector<Label> labels_;
    std::vector<std::function<void()>> followers_;
};

/// The stage of a model that can drive the grains, with the sources beside it.
class GoalStage : public Stage {
public:
    GoalStage(Session& session, DriverKind driver, const juce::String& title, const char* hint);

    DriverKind driver() const { return driver_; }
    void refresh() override;

private:
    void paintSide(juce::Graphics& g) final { drawSideHeading(g, 0, "Sources", note_); }

    Session& watched_;
    DriverKind driver_;
    juce::String note_;
    juce::OwnedArray<SourceSlot> slots_;
};

std::unique_ptr<Stage> makeGestureStage(Session& session);
std::unique_ptr<Stage> makeMapStage(Session& session);
std::unique_ptr<Stage> makeLandscapeStage(Session& session);

} // namespace inkbell::editor
