#pragma once

#include "Editor/Controls/Binding.h"
#include "Editor/Controls/View.h"

namespace inkbell::editor {

juce::PopupMenu modulationSourceMenu(std::optional<ModSource> ticked, const std::function<void(ModSource)>& choose);

/// Shows and edits one number, choice or switch.
class Control : public View {
public:
    enum class Shape {
        knob,  ///< a dial, a switch or a chooser, as the number's kind asks, over its name and value
        field, ///< the value in a box
        pill,  ///< the name and the value in a line
        bar,   ///< a thin slider without words
        strip, ///< the name and the value over a thin slider
    };

    Control(Binding binding, Shape shape, juce::Colour hue);
    ~Control() override;

    const Parameter& row() const { return binding_.row; }
    float value() const { return binding_.get(); }
    juce::String valueText() const;

    /// One whole gesture.
    void change(float to);

    /// Reads a value as it is displayed, with or without its unit. Returns false, and changes nothing, if it cannot.
    bool enter(const juce::String& typed);

    /// Flips a switch, lists a chooser's choices, or starts typed entry.
    void activate();

    /// Starts typed entry of its name, if it is one that the user names.
    void startRenaming();
    const juce::String& name() const { return name_; }

    void setHue(juce::Colour hue);

    void refresh() override;
    void paint(juce::Graphics& g) override;
    void mouseDown(const juce::MouseEvent& event) override;
    void mouseDrag(const juce::MouseEvent& event) override;
    void mouseUp(const juce::MouseEvent& event) override;
    void mouseDoubleClick(const juce::MouseEvent& event) override;
    void mouseWheelMove(const juce::MouseEvent& event, const juce::MouseWheelDetails& wheel) override;
    bool keyPressed(const juce::KeyPress& key) override;
    std::unique_ptr<juce::AccessibilityHandler> createAccessibilityHandler() override;

private:
    bool isNumber() const { return row().kind == ParameterKind::continuous || row().kind == ParameterKind::integer; }
    Box valueBox() const;
    Box nameBox() const;
    void followName();
    void nudge(int direction, bool fine);
    void endDrag();
    void listActions();
    void startTyping(const juce::String& first);
    void openEntry(Box box, const juce::String& words);
    bool acceptEntry();
    void stopTyping();

    /// The stretch of travel from the resting point, which is zero if the range spans it, to the value.
    juce::Range<float> filledTravel() const;
    void paintDial(juce::Graphics& g, Spot centre) const;
    void paintSwitch(juce::Graphics& g, Spot centre) const;
    void paintChooser(juce::Graphics& g, Box box) const;
    void paintKnob(juce::Graphics& g) const;
    void paintField(juce::Graphics& g) const;
    void paintPill(juce::Graphics& g) const;
    void paintBar(juce::Graphics& g, Box box) const;
    void paintStrip(juce::Graphics& g) const;

    Binding binding_;
    Shape shape_;
    juce::Colour hue_;
    float shown_;
    juce::String name_;
    ModulationRing ring_;

    bool dragging_ = false;
    bool renaming_ = false;
    float travel_ = 0; ///< unrounded, so that a slow drag still moves a whole number
    Spot lastPointer_;
    std::unique_ptr<juce::TextEditor> entry_;
};

} // namespace inkbell::editor
