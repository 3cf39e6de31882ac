#include "Editor/Goals/GoalEdits.h"
#include "Editor/Goals/GoalStage.h"
#include "Editor/Landscape/TerrainPicture.h"
#include "Editor/Theme/Pixels.h"

#include <cstring>

namespace inkbell::editor {
namespace {

using Kind = Landmark::Kind;

constexpr int toolsWidth = 172;
constexpr float handleReach = 13;

class LandscapeView : public PlayPad {
public:
    explicit LandscapeView(Session& session) : PlayPad(session, "Landscape and ball") {
        setHelpText("The arrow keys move the pointer, and Return pulls the ball to it. Shift and the arrows orbit, "
                    "and plus and minus zoom");
    }

    bool editing = false;
    Landmark chosen{Kind::well, 0};

    Bump shape() const { return shapeOf(session_.patch().landscape, chosen); }

    void setShape(const Bump& to) {
        session_.edit([&](Patch& patch) { reshape(patch.landscape, chosen, to); });
    }

    void removeChosen() {
        session_.edit([this](Patch& patch) { removeLandmark(patch.landscape, chosen); });
        keepChoice();
    }

    void resetCamera() {
        camera_ = {};
        resized();
    }

    void resized() override { camera_.frame(static_cast<float>(getWidth()), static_cast<float>(getHeight())); }

    void refresh() override {
        keepChoice();
        const Patch& patch = session_.patch();
        const BallView& ball = session_.snapshot().ball;
        const Place place = ball.endCount > 0 ? ball.place : Place{patch.landscape.startX, patch.landscape.startY};
        const bool reshaped = picture_.show(patch.landscape);
        const bool renamed = update(sources_, patch.sources);
        const bool reframed = update(framing_, {camera_, editing, chosen, isWriting()});
        // A new set of futures always moves the end of the first.
        const Place end = ball.endCount > 0 ? ball.ends[0] : Place{};
        const bool moved =
            update(motion_, {place.x, place.y, end.x, end.y, session_.heardValues()[Param::ballUncertainty]});
        if (reshaped || renamed || reframed || moved) {
            ball_ = ball;
            ball_.place = place;
            setDescription("Ball at " + percent(place.x) + " across and " + percent(place.y) + " forward");
            repaint();
        }
    }

    void paint(juce::Graphics& g) override {
        const float scale = pixelScale(g);
        const Box pixels = (getLocalBounds().toFloat() * scale).getSmallestIntegerContainer();
        const Raster& raster = picture_.draw(camera_, pixels.getWidth(), pixels.getHeight(), scale, ball_,
                                             session_.heardValues()[Param::ballUncertainty]);
        if (image_.getBounds() != pixels)
            image_ = pixelImage(pixels.getWidth(), pixels.getHeight());
        copy(raster);
        drawUnscaled(g, image_, getLocalBounds());
        if (editing && chosen.kind != Kind::start)
            paintRing(g);
        Tags tags(g, getLocalBounds());
        for (const Landmark landmark : landmarksOf(session_.patch().landscape))
            paintLandmark(g, tags, landmark);
        showBallOverTags(g);
        if (const auto place = cursor()) {
            g.setColour(colour::text.withAlpha(0.7f));
            if (isWriting())
                g.drawDashedLine({spotOf(ball_.place, 0.02f), spotOf(*place)}, std::array{3.0f, 4.0f}.data(), 2, 1.2f);
            g.drawEllipse(Area(20, 12).withCentre(spotOf(*place)), 1.5f);
        }
        roundCorners(g, getLocalBounds());
    }

    void mouseWheelMove(const juce::MouseEvent&, const juce::MouseWheelDetails& wheel) override {
        camera_.zoom(std::exp(0.5f * wheel.deltaY));
    }

    void mouseDoubleClick(const juce::MouseEvent& event) override {
        const Landscape& landscape = session_.patch().landscape;
        if (!editing || !hasRoomFor(landscape, Kind::well) ||
            handleOf(chosen).getDistanceFrom(event.position) < handleReach)
            return;
        session_.edit([this, place = placeAt(event.position)](Patch& patch) {
            chosen = addLandmark(patch, Kind::well);
            const Bump added = shapeOf(patch.landscape, chosen);
            reshape(patch.landscape, chosen, {place.x, place.y, added.radius, added.height, added.source});
        });
    }

    void mouseMagnify(const juce::MouseEvent&, float factor) override { camera_.zoom(factor); }

    bool keyPressed(const juce::KeyPress& key) override {
        const Spot arrow = arrowOf(key).toFloat();
        const auto typed = key.getTextCharacter();
        if (key.getModifiers().isShiftDown() && !arrow.isOrigin())
            camera_.orbit(-0.1f * arrow.x, 0.1f * arrow.y);
        else if (typed == '+' || typed == '=' || typed == '-')
            camera_.zoom(typed == '-' ? 1 / 1.1f : 1.1f);
        else if (editing && isDelete(key))
            removeChosen();
        else
            return PlayPad::keyPressed(key);
        return true;
    }

private:
    void keepChoice() {
        if (const Landscape& landscape = session_.patch().landscape; !holds(landscape, chosen))
            chosen = landmarksOf(landscape).front();
    }

    void copy(const Raster& raster) {
        const juce::Image::BitmapData data(image_, juce::Image::BitmapData::writeOnly);
        const auto width = static_cast<std::size_t>(raster.width());
        for (int y = 0; y < raster.height(); ++y)
            std::memcpy(data.getLinePointer(y), &raster.pixels()[y * width], width * sizeof(std::uint32_t));
    }

    Place placeAt(Spot spot) const override { return picture_.pick(camera_, spot.x, spot.y); }

    Spot spotOf(Place place, float lift = 0) const {
        const Seen seen = camera_.project(place, picture_.heightAt(place) + lift);
        return {seen.x, seen.y};
    }

    /// A region's handle floats, as regions so often lie on hills.
    Spot handleOf(Landmark landmark) const {
        const Bump bump = shapeOf(session_.patch().landscape, landmark);
        return spotOf({bump.x, bump.y}, landmark.kind == Kind::region ? 0.05f + 3 * bump.height : 0);
    }

    Spot sizeHandle() const {
        const Bump bump = shape();
        // Outwards, away from the crowd, unless that is off the edge.
        const float outwards = std::copysign(bump.radius, bump.x - 0.5f);
        return spotOf({bump.x + (std::abs(bump.x + outwards - 0.5f) < 0.5f ? outwards : -outwards), bump.y});
    }

    Hold grab(const juce::MouseEvent& event) override {
        const bool orbits = event.mods.isPopupMenu() || event.mods.isMiddleButtonDown() || event.mods.isAltDown();
        if (!orbits && !editing)
            return {};
        if (!orbits) {
            const auto away = [&](Landmark landmark) { return handleOf(landmark).getDistanceFrom(event.position); };
            const Landmark nearest = std::ranges::min(landmarksOf(session_.patch().landscape), {}, away);
            if (chosen.kind != Kind::start &&
                sizeHandle().getDistanceFrom(event.position) < std::min(handleReach, away(nearest)))
                return holdSize(event.position);
            if (away(nearest) < handleReach) {
                chosen = nearest;
                return event.mods.isShiftDown() ? holdHeight(event.position) : holdPlace(event.position);
            }
        }
        return [this, last = event.position](const juce::MouseEvent& drag) mutable {
            const Spot moved = drag.position - std::exchange(last, drag.position);
            camera_.orbit(-0.008f * moved.x, 0.006f * moved.y);
        };
    }

    // Each drag keeps to the level at which it began, since the ground changes under it.

    Hold holdPlace(Spot from) {
        const Bump began = shape();
        const float level = picture_.heightAt({began.x, began.y});
        return [this, began, level, held = camera_.unproject(from.x, from.y, level)](const juce::MouseEvent& drag) {
            const Place now = camera_.unproject(drag.position.x, drag.position.y, level);
            setShape({began.x + now.x - held.x, began.y + now.y - held.y, began.radius, began.height, began.source});
        };
    }

    Hold holdSize(Spot from) {
        const Bump began = shape();
        const auto reach = [this, began, level = picture_.heightAt({began.x, began.y})](Spot spot) {
            const Place place = camera_.unproject(spot.x, spot.y, level);
            return std::hypot(place.x - began.x, place.y - began.y);
        };
        return [this, began, reach, from](const juce::MouseEvent& drag) {
            setShape({began.x, began.y, began.radius + reach(drag.position) - reach(from), began.height, began.source});
        };
    }

    Hold holdHeight(Spot from) {
        return [this, began = shape(), from](const juce::MouseEvent& drag) {
            const float rise = (from.y - drag.position.y) / static_cast<float>(getHeight());
            setShape({began.x, began.y, began.radius, began.height + (chosen.kind == Kind::well ? -rise : rise),
                      began.source});
        };
    }

    void showBallOverTags(juce::Graphics& g) const {
        if (editing)
            return;
        const juce::Graphics::ScopedSaveState saved(g);
        juce::Path window;
        window.addEllipse(Area(24, 24).withCentre(spotOf(ball_.place, 0.02f)));
        g.reduceClipRegion(window);
        drawUnscaled(g, image_, getLocalBounds());
    }

    void paintRing(juce::Graphics& g) const {
        constexpr int steps = 64;
        const Bump bump = shape();
        juce::Path ring;
        ring.startNewSubPath(spotOf({bump.x + bump.radius, bump.y}));
        for (int step = 1; step <= steps; ++step) {
            const float angle = juce::MathConstants<float>::twoPi * static_cast<float>(step) / steps;
            ring.lineTo(spotOf({bump.x + bump.radius * std::cos(angle), bump.y + bump.radius * std::sin(angle)}));
        }
        strokeRound(g, ring, 1.3f, colour::text.withAlpha(0.8f));
        fillDot(g, sizeHandle(), 4.5f, colour::text);
    }

    void paintLandmark(juce::Graphics& g, Tags& tags, Landmark landmark) const {
        const Bump bump = shapeOf(session_.patch().landscape, landmark);
        const bool well = landmark.kind == Kind::well;
        const juce::Colour shade = well ? hueOfSource(bump.source) : colour::text;
        const Spot handle = handleOf(landmark);
        if (editing) {
            g.setColour(shade.withAlpha(0.6f));
            g.drawLine({handle, spotOf({bump.x, bump.y})});
            drawHandle(g, handle, shade, landmark == chosen);
        }
        if (well)
            tags.draw(goalCaption(session_.patch(), bump.source), handle.translated(0, editing ? 22.0f : 32.0f), shade);
        else if (editing)
            tags.draw(utf8(nameOf(landmark)), handle.translated(landmark.kind == Kind::start ? -36.0f : 44.0f, 0),
                      shade);
    }

    Camera camera_;
    TerrainPicture picture_;
    juce::Image image_;
    BallView ball_;
    std::array<PatchSource, maxSources> sources_;
    std::tuple<Camera, bool, Landmark, bool> framing_;
    std::array<float, 5> motion_{};
};

class LandscapeStage : public GoalStage {
public:
    explicit LandscapeStage(Session& session)
        : GoalStage(session, DriverKind::ball, "Landscape",
                    "Drag to pull the ball · right-drag to orbit, scroll to zoom · in Edit, drag a handle, with Shift "
                    "for its height"),
          session_(session), view_(session), tools_(session) {
        addAll({&view_, &tools_});
        tools_.addPlayAndEdit(view_.editing, row(0, 30));
        offer(Kind::well, "Well", "Add a well", gridCell(row(38, 0), 0, 2, 28, 6));
        offer(Kind::hill, "Hill", "Add a hill", gridCell(row(38, 0), 1, 2, 28, 6));
        offer(Kind::region, "Uncertain region", "Add an uncertain region", row(72, 28));
        tools_.addChooser(
            "Chosen part", "The part of the landscape that the numbers below belong to", row(122, 28),
            [this] { return utf8(nameOf(view_.chosen)); }, [this] { return parts(); });
        addFields();
        tools_
            .addChip(
                "Remove", "Take the chosen part away", Chip::Shape::boxed, row(316, 28),
                [this] { view_.removeChosen(); }, Icon::cross)
            .enabledWhen = [this] { return view_.chosen.kind != Kind::start; };
        tools_.addChip(
            "Reset view", "Undo any orbit and zoom", Chip::Shape::plain, row(366, 28), [this] { view_.resetCamera(); },
            Icon::undo);
    }

private:
    static Box row(int y, int height) { return {0, y, toolsWidth, height}; }

    void addFields() {
        const auto field = [this](int line, const Parameter& number, float Bump::* part,
                                  const std::vector<Kind>& kinds) {
            const auto set = [this, part](float to) {
                Bump bump = view_.shape();
                bump.*part = to;
                view_.setShape(bump);
            };
            Control& control = tools_.addField(
                session_.bind(number, [this, part] { return view_.shape().*part; }, set), row(156 + 32 * line, 26));
            tools_.label(control, utf8(number.name), 62);
            tools_.showWhen(control, [this, kinds] { return std::ranges::count(kinds, view_.chosen.kind) > 0; });
        };
        const std::vector all{Kind::well, Kind::hill, Kind::region, Kind::start};
        field(0, shareRow("X", 0, 1, 0.5f, "Its place, from left to right"), &Bump::x, all);
        field(1, shareRow("Y", 0, 1, 0.5f, "Its place, from back to front"), &Bump::y, all);
        field(2, shareRow("Size", 0.02f, 0.5f, 0.12f, "Its radius, as a share of the landscape's width"), &Bump::radius,
              {Kind::well, Kind::hill, Kind::region});
        field(3, shareRow("Depth", 0, 0.5f, 0.1f, "How deep the well is"), &Bump::height, {Kind::well});
        field(3, shareRow("Height", 0, 0.5f, 0.1f, "How high the hill is"), &Bump::height, {Kind::hill});
        field(3, shareRow("Deviation", 0, 0.2f, 0.02f, "How far the true ground may lie from what is drawn"),
              &Bump::height, {Kind::region});
        Chip& source = tools_.addSourceChooser(
            row(284, 26), [this] { return view_.shape().source; },
            [this](int to) {
                Bump bump = view_.shape();
                bump.source = to;
                view_.setShape(bump);
            });
        tools_.label(source, "Source", 62);
        tools_.showWhen(source, [this] { return view_.chosen.kind == Kind::well; });
    }

    void offer(Kind kind, const char* words, const char* title, Box bounds) {
        const auto hasRoom = [this, kind] { return hasRoomFor(session_.patch().landscape, kind); };
        const auto add = [this, kind, hasRoom] {
            if (hasRoom())
                session_.edit([this, kind](Patch& patch) { view_.chosen = addLandmark(patch, kind); });
            view_.editing = true;
        };
        Chip& chip = tools_.addChip(title, title, Chip::Shape::boxed, bounds, add, Icon::plus);
        chip.setWords(words);
        chip.enabledWhen = hasRoom;
    }

    juce::PopupMenu parts() {
        juce::PopupMenu menu;
        for (const Landmark landmark : landmarksOf(session_.patch().landscape))
            menu.addItem(utf8(nameOf(landmark)), true, landmark == view_.chosen, [this, landmark] {
                view_.chosen = landmark;
                view_.editing = true;
            });
        return menu;
    }

    void layOut() override {
        Box box = picture();
        tools_.setBounds(box.removeFromRight(toolsWidth));
        view_.setBounds(box.withTrimmedRight(12));
    }

    Session& session_;
    LandscapeView view_;
    ToolPanel tools_;
};

} // namespace

std::unique_ptr<Stage> makeLandscapeStage(Session& session) {
    return std::make_unique<LandscapeStage>(session);
}

} // namespace inkbell::editor
