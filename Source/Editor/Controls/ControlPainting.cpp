#include "Editor/Controls/Control.h"

namespace inkbell::editor {
namespace {

constexpr auto centred = juce::Justification::centred;

float angleOf(float travel) {
    return (std::clamp(travel, 0.0f, 1.0f) - 0.5f) * 1.5f * juce::MathConstants<float>::pi;
}

void drawArc(juce::Graphics& g, Spot centre, float radius, juce::Range<float> travel, float width, juce::Colour shade) {
    juce::Path arc;
    arc.addCentredArc(centre.x, centre.y, radius, radius, 0, angleOf(travel.getStart()),
                      angleOf(travel.getEnd()) + 0.001f, true);
    strokeRound(g, arc, width, shade);
}

Area stretchOf(Area track, juce::Range<float> travel) {
    return track.getProportion(Area(travel.getStart(), 0, travel.getLength(), 1));
}

} // namespace

juce::Range<float> Control::filledTravel() const {
    const bool spansZero = row().min < 0 && row().min == -row().max;
    return juce::Range<float>::between(spansZero ? 0.5f : 0.0f, row().toNormalised(shown_));
}

void Control::paint(juce::Graphics& g) {
    switch (shape_) {
    case Shape::knob:
        paintKnob(g);
        break;
    case Shape::field:
        paintField(g);
        break;
    case Shape::pill:
        paintPill(g);
        break;
    case Shape::bar:
        paintBar(g, getLocalBounds());
        break;
    case Shape::strip:
        paintStrip(g);
        break;
    }
}

void Control::paintDial(juce::Graphics& g, Spot centre) const {
    const float travel = row().toNormalised(shown_);
    drawArc(g, centre, 20, {0, 1}, 3.5f, colour::line);
    drawArc(g, centre, 20, filledTravel(), 3.5f, hue_);

    fillDot(g, centre.translated(0, 1.5f), 15, colour::window.withAlpha(0.7f));
    const juce::Colour cap = isHovered() ? colour::line.brighter(0.18f) : colour::line;
    g.setGradientFill(juce::ColourGradient::vertical(cap, centre.y - 14, cap.darker(0.45f), centre.y + 14));
    g.fillEllipse(Area(28, 28).withCentre(centre));
    juce::Path pointer;
    pointer.startNewSubPath(centre.getPointOnCircumference(5, angleOf(travel)));
    pointer.lineTo(centre.getPointOnCircumference(11.5f, angleOf(travel)));
    strokeRound(g, pointer, 2, colour::text);

    if (ring_.above > ring_.below) {
        drawArc(g, centre, 25.5f, {travel + ring_.below, travel + ring_.above}, 1.4f, colour::text.withAlpha(0.75f));
        if (ring_.now >= 0)
            fillDot(g, centre.getPointOnCircumference(25.5f, angleOf(ring_.now)), 2.6f, colour::text);
    }
}

void Control::paintSwitch(juce::Graphics& g, Spot centre) const {
    const bool on = shown_ > 0.5f;
    g.setColour((on ? hue_ : colour::line).brighter(isHovered() ? 0.12f : 0.0f));
    g.fillRoundedRectangle(Area(38, 20).withCentre(centre), 10);
    fillDot(g, centre.translated(on ? 9.0f : -9.0f, 0), 7, on ? colour::window : colour::dimText);
}

void Control::paintChooser(juce::Graphics& g, Box box) const {
    g.setColour(isHovered() ? colour::line : colour::raised);
    g.fillRoundedRectangle(box.toFloat(), 6);
    drawIcon(g, Icon::down, box.toFloat().getCentre().translated(0, 5), colour::text);

    // A mark for each choice, with the chosen one lit.
    const auto count = static_cast<int>(row().choices.size());
    const Area marks = box.toFloat().reduced(8, 0).withY(static_cast<float>(box.getY() + 8)).withHeight(3);
    const float pitch = marks.getWidth() / static_cast<float>(count);
    for (int index = 0; index < count; ++index) {
        g.setColour(index == static_cast<int>(shown_) ? hue_ : colour::dimText.withAlpha(0.35f));
        g.fillRect(marks.withWidth(pitch).translated(pitch * static_cast<float>(index), 0).reduced(pitch / 8, 0));
    }
}

void Control::paintKnob(juce::Graphics& g) const {
    const Spot centre{static_cast<float>(getWidth()) / 2, 31};
    if (isNumber())
        paintDial(g, centre);
    else if (row().kind == ParameterKind::toggle)
        paintSwitch(g, centre);
    else
        paintChooser(g, Box(50, 30).withCentre(centre.roundToInt()));
    drawLabel(g, name_, nameBox(), Type::small, colour::dimText, centred);
    drawLabel(g, valueText(), valueBox(), Type::value, colour::text, centred);
}

void Control::paintField(juce::Graphics& g) const {
    Box box = getLocalBounds();
    g.setColour(isHovered() ? colour::line : colour::raised);
    g.fillRoundedRectangle(box.toFloat(), 4);
    if (isNumber()) {
        const Area track = box.removeFromBottom(3).reduced(4, 0).withHeight(2).toFloat();
        g.setColour(colour::dimText.withAlpha(0.3f));
        g.fillRect(track);
        g.setColour(hue_);
        g.fillRect(stretchOf(track, filledTravel()));
    } else {
        drawIcon(g, Icon::down, box.removeFromRight(22).toFloat().getCentre(), colour::dimText);
    }
    drawLabel(g, valueText(), isNumber() ? box.reduced(2, 0) : box.withTrimmedLeft(10), Type::body, colour::text,
              isNumber() ? centred : juce::Justification::centredLeft);
}

void Control::paintPill(juce::Graphics& g) const {
    Box box = getLocalBounds();
    const Area area = box.toFloat().reduced(0.5f);
    const bool set = shown_ != row().initial;
    g.setColour(isHovered() ? colour::raised : colour::panel);
    g.fillRoundedRectangle(area, area.getHeight() / 2);
    g.setColour(set ? hue_ : colour::line);
    g.drawRoundedRectangle(area, area.getHeight() / 2, 1);
    drawIcon(g, Icon::down, box.removeFromRight(26).toFloat().getCentre().translated(-2, 0), colour::dimText);
    drawLabel(g, utf8(row().name) + ": " + valueText(), box.withTrimmedLeft(12), Type::value,
              set ? hue_ : colour::dimText, centred);
}

void Control::paintStrip(juce::Graphics& g) const {
    drawLabel(g, name_, nameBox(), Type::small, isHovered() ? colour::text : colour::dimText);
    drawLabel(g, valueText(), valueBox(), Type::small, colour::text, juce::Justification::centredRight);
    paintBar(g, getLocalBounds().removeFromBottom(8));
}

void Control::paintBar(juce::Graphics& g, Box box) const {
    const Area track = box.toFloat().withSizeKeepingCentre(static_cast<float>(getWidth() - 8), 3);
    const Area filled = stretchOf(track, filledTravel());
    g.setColour(colour::line);
    g.fillRoundedRectangle(track, 1.5f);
    g.setColour(hue_);
    g.fillRoundedRectangle(filled, 1.5f);
    fillDot(g, {filled.getRight(), track.getCentreY()}, isHovered() ? 4.0f : 3.0f, hue_);
    if (ring_.now >= 0)
        fillDot(g, track.getRelativePoint(ring_.now, 0.5f), 2.2f, colour::text);
}

} // namespace inkbell::editor
