#include "Editor/Goals/GoalEdits.h"
#include "Editor/Goals/GoalStage.h"
#include "Editor/Theme/Pixels.h"

namespace inkbell::editor {
namespace {

constexpr float halfTurn = juce::MathConstants<float>::pi;
constexpr float handleReach = 13;
constexpr int toolsWidth = 378;

constexpr Parameter angleRow =
    patchNumber("Angle", "deg", -90, 90, 0, ParameterKind::continuous, Curve::linear, "Which way its length lies");

constexpr Parameter deviationRow(std::string_view name, float min, float initial, std::string_view help) {
    return patchNumber(name, "", min, 10, initial, ParameterKind::continuous, Curve::cubic, help);
}

class MapPad : public PlayPad {
public:
    explicit MapPad(Session& session) : PlayPad(session, "Map of Gaussians") {}

    bool editing = false;
    int chosen = 0;

    int count() const { return static_cast<int>(session_.patch().gaussians.size()); }
    MapGaussian shape() const { return chosen < count() ? session_.patch().gaussians[chosen] : MapGaussian{}; }

    void change(const std::function<void(MapGaussian&)>& how) {
        session_.edit([&](Patch& patch) {
            if (chosen < std::ssize(patch.gaussians))
                how(patch.gaussians[chosen]);
        });
    }

    void removeChosen() {
        session_.edit([this](Patch& patch) {
            if (chosen < std::ssize(patch.gaussians))
                patch.gaussians.erase(patch.gaussians.begin() + chosen);
        });
    }

    void refresh() override {
        chosen = std::clamp(chosen, 0, std::max(count() - 1, 0));
        const bool reshaped = update(gaussians_, session_.patch().gaussians);
        MapPoint now{session_.snapshot().stroke.x, session_.snapshot().stroke.y};
        if (const auto place = cursor())
            now = {place->x, place->y};
        for (int macro = 0; macro < hiddenDimensions; ++macro)
            now.hidden[macro] = session_.heardValues()[Param::macro1 + macro];
        point_ = now;
        setDescription("Pen at " + percent(now.x) + " across and " + percent(now.y) + " down");

        // The macros choose a slice through each Gaussian, and the picture is of that slice.
        std::vector<float> peaks;
        peaks.reserve(gaussians_.size());
        for (const MapGaussian& gaussian : gaussians_)
            peaks.push_back(std::round(100 * density(gaussian, {gaussian.x, gaussian.y, now.hidden})) / 100);
        const bool resliced = update(peaks_, peaks);
        const bool renamed = update(sources_, session_.patch().sources);
        if (reshaped || resliced)
            backdrop_.invalidate();
        if (update(shown_, {now.x, now.y, editing, chosen}) || reshaped || resliced || renamed)
            repaint();
    }

    void paint(juce::Graphics& g) override {
        backdrop_.draw(g, getLocalBounds(), [this](juce::Graphics& kept) { paintField(kept); });
        const Spot pen = spotOf(point_.x, point_.y);
        Tags tags(g, getLocalBounds());
        for (const MapGaussian& gaussian : gaussians_) {
            const juce::Colour hue = hueOfSource(gaussian.source);
            const Spot centre = spotOf(gaussian.x, gaussian.y);
            const float here = density(gaussian, point_);
            if (!editing) {
                g.setColour(hue.withAlpha(std::sqrt(here)));
                g.drawLine({centre, pen}, 1 + 3 * here);
                fillDot(g, centre, 3, colour::text);
            }
            tags.draw(goalCaption(session_.patch(), gaussian.source), centre.translated(0, -21), hue,
                      editing ? juce::String() : percent(here));
        }
        if (editing)
            for (int index = 0; index < std::ssize(gaussians_); ++index)
                paintHandles(g, gaussians_[index], index == chosen);
        else
            drawHandle(g, pen, colour::text, true);
        roundCorners(g, getLocalBounds());
    }

    bool keyPressed(const juce::KeyPress& key) override {
        if (!editing || !isDelete(key))
            return PlayPad::keyPressed(key);
        removeChosen();
        return true;
    }

private:
    Spot spotOf(float x, float y) const { return getLocalBounds().toFloat().getRelativePoint(x, y); }

    /// From a space in which the Gaussian is a unit circle.
    juce::AffineTransform frameOf(const MapGaussian& gaussian) const {
        return juce::AffineTransform::scale(gaussian.along, gaussian.across)
            .rotated(gaussian.radians)
            .translated(gaussian.x, gaussian.y)
            .scaled(static_cast<float>(getWidth()), static_cast<float>(getHeight()));
    }

    juce::Path outlineOf(const MapGaussian& gaussian, float deviations) const {
        juce::Path ellipse;
        ellipse.addEllipse(-deviations, -deviations, 2 * deviations, 2 * deviations);
        ellipse.applyTransform(frameOf(gaussian));
        return ellipse;
    }

    /// Adds each Gaussian's light. It is smooth, so a coarse image enlarges well.
    juce::Image glow() const {
        constexpr int side = 132;
        juce::Image image = pixelImage(side, side);
        shadePixels(image, image.getBounds(), side, [this](float x, float y) {
            std::array<float, 3> dark{1 - colour::well.getFloatRed(), 1 - colour::well.getFloatGreen(),
                                      1 - colour::well.getFloatBlue()};
            for (const MapGaussian& gaussian : gaussians_) {
                const float light = 0.62f * density(gaussian, {x, y, point_.hidden});
                const juce::Colour hue = hueOfSource(gaussian.source);
                dark = {dark[0] * (1 - light * hue.getFloatRed()), dark[1] * (1 - light * hue.getFloatGreen()),
                        dark[2] * (1 - light * hue.getFloatBlue())};
            }
            return juce::Colour::fromFloatRGBA(1 - dark[0], 1 - dark[1], 1 - dark[2], 1).getARGB();
        });
        return image;
    }

    void paintField(juce::Graphics& g) const {
        g.fillAll(colour::well);
        g.drawImage(glow(), getLocalBounds().toFloat());
        for (const MapGaussian& gaussian : gaussians_) {
            const float presence = 0.2f + 0.8f * density(gaussian, {gaussian.x, gaussian.y, point_.hidden});
            strokeRound(g, outlineOf(gaussian, 1), 1.3f, hueOfSource(gaussian.source).withAlpha(0.8f * presence));
            strokeRound(g, outlineOf(gaussian, 2), 1, hueOfSource(gaussian.source).withAlpha(0.16f * presence));
        }
    }

    void paintHandles(juce::Graphics& g, const MapGaussian& gaussian, bool isChosen) const {
        if (isChosen) {
            strokeRound(g, outlineOf(gaussian, 1), 1.5f, colour::text);
            for (const Spot end : {Spot{1, 0}, Spot{0, 1}, Spot{-1, 0}, Spot{0, -1}})
                fillDot(g, end.transformedBy(frameOf(gaussian)), 4.5f, colour::text);
        }
        drawHandle(g, spotOf(gaussian.x, gaussian.y), hueOfSource(gaussian.source), isChosen);
    }

    Hold grab(const juce::MouseEvent& event) override {
        if (!editing || count() == 0)
            return {};
        const auto& all = session_.patch().gaussians;
        const auto away = [&](const MapGaussian& each) {
            return spotOf(each.x, each.y).getDistanceFrom(event.position);
        };
        auto nearest = std::ranges::min_element(all, {}, away);
        // Of several in one place, the chosen one is taken.
        if (chosen < count() && away(all[chosen]) < away(*nearest) + 1)
            nearest = all.begin() + chosen;
        for (const Spot end : {Spot{1, 0}, Spot{0, 1}, Spot{-1, 0}, Spot{0, -1}})
            if (end.transformedBy(frameOf(shape())).getDistanceFrom(event.position) <
                std::min(handleReach, away(*nearest)))
                return holdAxis(end.y == 0);
        if (away(*nearest) > handleReach && !outlineOf(*nearest, 1).contains(event.position))
            return {};
        chosen = static_cast<int>(nearest - all.begin());
        return [this, offset = spotOf(nearest->x, nearest->y) - event.position](const juce::MouseEvent& drag) {
            change([place = placeAt(drag.position + offset)](MapGaussian& gaussian) {
                gaussian.x = place.x;
                gaussian.y = place.y;
            });
        };
    }

    /// The end of an axis follows the pointer, which both stretches the Gaussian and turns it.
    Hold holdAxis(bool lengthwise) {
        return [this, lengthwise](const juce::MouseEvent& drag) {
            change([&](MapGaussian& gaussian) {
                const Spot arm = (drag.position - spotOf(gaussian.x, gaussian.y)) / static_cast<float>(getWidth());
                (lengthwise ? gaussian.along : gaussian.across) =
                    std::clamp(arm.getDistanceFromOrigin(), MapGaussian::narrowest, 1.0f);
                gaussian.radians = std::remainder(std::atan2(arm.y, arm.x) - (lengthwise ? 0 : halfTurn / 2), halfTurn);
            });
        };
    }

    std::vector<MapGaussian> gaussians_;
    std::vector<float> peaks_;
    std::array<PatchSource, maxSources> sources_;
    MapPoint point_;
    std::tuple<float, float, bool, int> shown_;
    Backdrop backdrop_;
};

class MapStage : public GoalStage {
public:
    explicit MapStage(Session& session)
        : GoalStage(
              session, DriverKind::map, "Map",
              "Drag to play · in Edit, drag a Gaussian to move it, or a dot on its outline to stretch and turn it"),
          session_(session), pad_(session), tools_(session) {
        addAll({&pad_, &tools_});
        tools_.addPlayAndEdit(pad_.editing, cell(0, 0, 30));
        const auto hasRoom = [this] { return pad_.count() < maxGoals; };
        const auto add = [this, hasRoom] {
            if (hasRoom())
                session_.edit(addGaussian);
            choose(pad_.count() - 1);
        };
        const Box pair = cell(1, 0, 30);
        Chip& adder =
            tools_.addChip("Add a Gaussian", "Add a Gaussian", Chip::Shape::boxed, pair.withWidth(76), add, Icon::plus);
        adder.setWords("Add");
        adder.enabledWhen = hasRoom;
        tools_
            .addChip(
                "Remove", "Take the chosen Gaussian away", Chip::Shape::boxed, pair.withTrimmedLeft(82),
                [this] { pad_.removeChosen(); }, Icon::cross)
            .enabledWhen = [this] { return pad_.count() > 0; };
        addShape();
        addMacros();
    }

private:
    using Number = std::function<float&(MapGaussian&)>;

    static Box cell(int column, int y, int height) { return gridCell({0, y, toolsWidth, 0}, column, 2, height, 14); }

    void choose(int index) {
        pad_.chosen = std::max(index, 0);
        pad_.editing = true;
    }

    void place(View& control, const juce::String& words, int labelWidth = 56) {
        tools_.label(control, words, labelWidth);
        tools_.showWhen(control, [this] { return pad_.count() > 0; });
    }

    Binding bind(const Parameter& row, const Number& number) {
        const auto get = [this, number] {
            MapGaussian gaussian = pad_.shape();
            return number(gaussian);
        };
        return session_.bind(
            row, get, [this, number](float to) { pad_.change([&](MapGaussian& gaussian) { number(gaussian) = to; }); });
    }

    void addShape() {
        const auto list = [this] {
            juce::PopupMenu menu;
            for (int index = 0; index < pad_.count(); ++index)
                menu.addItem("Gaussian " + juce::String(index + 1), true, index == pad_.chosen,
                             [this, index] { choose(index); });
            return menu;
        };
        place(tools_.addChooser(
                  "Chosen Gaussian", "The Gaussian that the numbers below belong to", cell(0, 56, 28),
                  [this] { return "Gaussian " + juce::String(pad_.chosen + 1); }, list),
              {}, 0);
        place(tools_.addSourceChooser(
                  cell(1, 56, 28), [this] { return pad_.shape().source; },
                  [this](int to) { pad_.change([to](MapGaussian& gaussian) { gaussian.source = to; }); }),
              "Source");

        const auto field = [this](Box bounds, const Parameter& row, float MapGaussian::* part) {
            place(tools_.addField(bind(row, std::mem_fn(part)), bounds), utf8(row.name));
        };
        field(cell(0, 94, 28), shareRow("X", 0, 1, 0.5f, "Its place, from left to right"), &MapGaussian::x);
        field(cell(0, 128, 28), shareRow("Y", 0, 1, 0.5f, "Its place, from top to bottom"), &MapGaussian::y);
        field(cell(1, 94, 28), deviationRow("Length", MapGaussian::narrowest, 0.15f, "Its deviation along its axis"),
              &MapGaussian::along);
        field(cell(1, 128, 28), deviationRow("Width", MapGaussian::narrowest, 0.15f, "Its deviation across its axis"),
              &MapGaussian::across);
        const auto degrees = [this] { return juce::radiansToDegrees(std::remainder(pad_.shape().radians, halfTurn)); };
        const auto turn = [this](float to) {
            pad_.change([to](MapGaussian& gaussian) { gaussian.radians = juce::degreesToRadians(to); });
        };
        place(tools_.addField(session_.bind(angleRow, degrees, turn), cell(1, 162, 28)), "Angle");
    }

    void addMacros() {
        constexpr int top = 264;
        caption_.setTitle("Along the macros");
        caption_.setBounds(0, top - 52, toolsWidth, 46);
        tools_.addAndMakeVisible(caption_);
        place(caption_, {}, 0);
        for (int macro = 0; macro < hiddenDimensions; ++macro) {
            const auto field = [&](int column, const Parameter& row, float HiddenExtent::* part) {
                Binding binding =
                    bind(row, [macro, part](MapGaussian& gaussian) -> float& { return gaussian.hidden[macro].*part; });
                binding.title += " along macro " + std::to_string(macro + 1);
                place(tools_.addField(binding, cell(column, top + 34 * macro, 28)),
                      column == 0 ? "Macro " + juce::String(macro + 1) : juce::String("Extent"));
            };
            field(0, shareRow("Centre", 0, 1, 0.5f, "The macro's setting at which this Gaussian is strongest"),
                  &HiddenExtent::centre);
            field(1, deviationRow("Extent", 0, 0, "Its deviation along the macro; 0 ignores the macro"),
                  &HiddenExtent::deviation);
        }
    }

    void layOut() override {
        pad_.setBounds(picture().withWidth(picture().getHeight()));
        tools_.setBounds(picture().removeFromRight(toolsWidth));
    }

    struct Caption : View {
        void paint(juce::Graphics& g) override {
            drawLabel(g, getTitle(), getLocalBounds().removeFromTop(24), Type::heading, colour::text);
            drawLabel(g, "Its centre on each, and its extent. An extent of 0 ignores that macro.",
                      getLocalBounds().withTrimmedTop(24), Type::small, colour::dimText);
        }
    };

    Session& session_;
    MapPad pad_;
    ToolPanel tools_;
    Caption caption_;
};

} // namespace

std::unique_ptr<Stage> makeMapStage(Session& session) {
    return std::make_unique<MapStage>(session);
}

} // namespace inkbell::editor
