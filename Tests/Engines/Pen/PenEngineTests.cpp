#include "Engines/Pen/PenRig.h"
#include "Models/Stroke/StrokeTracker.h"
#include "Support/Catch.h"

using namespace inkbell;
using namespace inkbell::test;

namespace {
void paintRightHalf(SurfaceMap& surface, SurfaceMaterial material) {
    for (std::size_t cell = 0; cell < surface.cells.size(); ++cell)
        if (cell % SurfaceMap::columns >= SurfaceMap::columns / 2)
            surface.cells[cell] = material;
}
} // namespace

TEST_CASE("A resting pen is silent, and a lifted one ends the voice", "[pen]") {
    PenRig rig;
    rig.beforeBlock = [](PenRig& pen, double seconds) { pen.settings.motion.speed = seconds < 0.2 ? 0.5f : 0; };
    const Samples resting = rig.mono(1);
    CHECK(levelDb(between(resting, 0, 0.2)) > -25);
    CHECK(peakOf(between(resting, 0.5, 1)) == 0);
    CHECK(rig.alive);

    rig.beforeBlock = [](PenRig& pen, double seconds) {
        pen.settings.motion = {.pressure = seconds < 0.2 ? 0.5f : 0, .speed = 0.5f};
    };
    CHECK(peakOf(between(rig.mono(1), 0.5, 1)) == 0);
    CHECK_FALSE(rig.alive);
}

TEST_CASE("The level rises with speed and with pressure", "[pen]") {
    const auto control = GENERATE(&PenMotion::speed, &PenMotion::pressure);
    PenRig rig;
    double last = -100;
    for (const float value : {0.03f, 0.06f, 0.125f, 0.25f, 0.5f, 1.0f}) {
        rig.settings.motion.*control = value;
        const double level = levelDb(rig.mono(1));
        CHECK(level > last + 2);
        last = level;
    }
}

TEST_CASE("The pen taps as it lands, from the note's own frame", "[pen]") {
    PenRig rig;
    rig.start.frame = 37;
    rig.tap();
    const Samples tap = rig.mono(0.5);
    CHECK(peakOf(SampleSpan(tap).first(37)) == 0);
    CHECK(peakOf(SampleSpan(tap).subspan(37, 27)) > 0.03);
    CHECK(levelDb(between(tap, 0.1, 0.2)) < levelDb(between(tap, 0, 0.02)) - 50);
    rig.settings.tool = PenTool::brush;
    CHECK(peakOf(rig.mono(0.5)) < 0.5 * peakOf(tap));
    rig.settings.tap = 0;
    CHECK(peakOf(rig.mono(0.5)) == 0);
}

TEST_CASE("Pan follows x as far as the width allows", "[pen]") {
    const auto rightOverLeftDb = [](float x, float width) {
        PenRig rig;
        rig.settings.motion.x = x;
        rig.settings.width = width;
        const Stereo sound = rig.render(1);
        return levelDb(sound.right) - levelDb(sound.left);
    };
    CHECK(rightOverLeftDb(0, 1) < -10);
    CHECK(rightOverLeftDb(0.5f, 1) == Approx(0).margin(0.5));
    CHECK(rightOverLeftDb(0.75f, 1) == Approx(4.5).margin(1));
    CHECK(rightOverLeftDb(1, 1) > 10);
    CHECK(rightOverLeftDb(1, 0) == 0);
}

TEST_CASE("Crossing a border knocks, and changes the texture", "[pen]") {
    PenRig rig;
    paintRightHalf(rig.surface, SurfaceMaterial::whiteboard);
    rig.beforeBlock = [](PenRig& pen, double seconds) {
        pen.settings.motion.x = static_cast<float>(0.25 + seconds / 2);
    };
    const Samples sound = rig.mono(1);
    CHECK(Spectrum(between(sound, 0, 0.49)).centroidHz() > 2 * Spectrum(between(sound, 0.55, 1)).centroidHz());

    rig.settings.tipLevel = 0;
    const Samples knock = rig.mono(1);
    CHECK(levelDb(between(knock, 0.5, 0.51)) > levelDb(between(knock, 0.1, 0.49)) + 6);
    CHECK(levelDb(between(knock, 0.5, 0.51)) > levelDb(between(knock, 0.6, 1)) + 6);
}

TEST_CASE("A jump in the motion does not click", "[pen]") {
    PenRig rig;
    paintRightHalf(rig.surface, SurfaceMaterial::card);
    rig.settings.toneSemitones = -36;
    rig.settings.tool = PenTool::brush;
    rig.settings.width = 1;
    rig.settings.tableDecaySeconds = 2;
    const std::array<PenMotion, 3> motions{{{0.02f, 0.1f, 0.8f, 1, 0}, {0.98f, 0.9f, 0.3f, 0.2f, 3}, {}}};
    rig.settings.motion = motions[0];
    const double steadyDb = clickDb(rig.render(2).left, 12000);
    REQUIRE(steadyDb < -50);
    rig.beforeBlock = [&motions](PenRig& pen, double seconds) {
        pen.settings.motion = motions[static_cast<std::size_t>(seconds * 10) % motions.size()];
    };
    const Stereo sound = rig.render(2);
    CHECK(levelDb(sound.left) > -30);
    CHECK(clickDb(sound.left, 12000) < steadyDb + 1);
    CHECK(clickDb(sound.right, 12000) < steadyDb + 1);
}

TEST_CASE("Movement is heard within 10 ms, with the graph's 128 frames", "[pen]") {
    const double reportHz = GENERATE(10.0, 60.0, 125.0, 1000.0);
    StrokeTracker tracker;
    tracker.prepare(testRate);
    constexpr double firstMove = 1;
    int report = 0;
    PenRig rig;
    rig.beforeBlock = [&](PenRig& pen, double seconds) {
        for (; report / reportHz < seconds + blockFrames / testRate; ++report) {
            const double at = report / reportHz;
            const double x = 0.2 + 0.5 * std::max(at + 1 / reportHz - firstMove, 0.0);
            tracker.add(static_cast<int>((at - seconds) * testRate), static_cast<float>(x), 0.5f, 0.5f);
        }
        pen.move(tracker.advance());
    };
    const Samples sound = rig.mono(2);
    const double due = firstMove + 0.01 - 128 / testRate;
    CHECK(levelDb(between(sound, 0.5, firstMove - 0.002)) < -100);
    CAPTURE(reportHz);
    CHECK(levelDb(between(sound, due - 0.002, due)) > levelDb(between(sound, 1.5, 2)) - 20);
}

TEST_CASE("A voice depends on its seed, and not on what its slot played before", "[pen]") {
    PenEngine engine;
    engine.prepare(testRate);
    const auto play = [&engine](int slot, std::uint64_t seed) {
        engine.start(slot, {.seed = seed});
        StereoBlock out;
        for (int block = 0; block < 50; ++block)
            engine.render(slot, PenRig().settings, {}, out);
        return Samples(out.left.begin(), out.left.end());
    };
    const Samples first = play(0, 1);
    CHECK(play(0, 2) != first);
    CHECK(play(0, 1) == first);
    CHECK(play(voiceSlots - 1, 1) == first);
}

TEST_CASE("The pen stays finite and bounded as its settings leap between extremes", "[pen]") {
    PenRig rig;
    rig.rate = GENERATE(22050.0, 44100.0, 96000.0, 192000.0);
    rig.feed = whiteNoise(2, 0.3, rig.rate);
    Random random(5);
    rig.beforeBlock = [&random](PenRig& pen, double) {
        pen.settings.motion.landed = false;
        if (random.uniform() > 0.05f)
            return;
        const auto either = [&random](float low, float high) { return random.uniform() < 0.5f ? low : high; };
        pen.surface.cells.fill(static_cast<SurfaceMaterial>(random.next() % surfaceMaterialNames.size()));
        pen.note.pitch = either(-48, 175);
        pen.settings = {{either(0, 1), either(0, 1), either(0, 1), either(1e-6f, 50), either(-3, 1), true},
                        static_cast<PenTool>(random.next() % penToolNames.size()),
                        &pen.surface,
                        either(-36, 36),
                        either(-1, 1),
                        either(0.05f, 20),
                        either(0, 4),
                        either(0.1f, 4),
                        either(0.05f, 20),
                        either(0, 4),
                        either(0, 4),
                        either(0, 4),
                        either(0, 4),
                        either(0, 3),
                        either(0, 1),
                        either(0.05f, 4),
                        either(0.05f, 4),
                        either(0.005f, 2),
                        either(100, 6000),
                        either(0, 1),
                        either(0.01f, 10),
                        either(0.02f, 2),
                        either(0, 1),
                        either(0.005f, 10),
                        either(0, 1) > 0,
                        either(0, 1),
                        either(0, 1),
                        either(0, 1)};
    };
    const Stereo sound = rig.render(4);
    CHECK(allFinite(sound.left));
    CHECK(allFinite(sound.right));
    CHECK(peakOf(sound.left) > 0.1);
    CHECK(peakOf(sound.left) < 16);
}
