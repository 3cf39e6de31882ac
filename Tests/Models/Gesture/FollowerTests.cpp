#include "Models/Gesture/Drawing.h"
#include "Models/Gesture/HmmFollower.h"
#include "Models/Gesture/ParticleFollower.h"
#include "Support/Catch.h"

#include <numeric>

using namespace inkbell;
using namespace inkbell::test;

namespace {
Stroke shape(std::size_t k, double seconds = 1) {
    return performance(factoryGestures()->gestures[k], seconds);
}

bool sumsToOne(const GestureBelief& belief) {
    const auto isOne = [](const auto& chances, float rest) {
        return std::abs(std::accumulate(chances.begin(), chances.end(), rest) - 1) < 1e-3f;
    };
    return isOne(belief.probability, belief.none) &&
           std::ranges::all_of(belief.progress, [&](const auto& bins) { return isOne(bins, 0); });
}

void checkEvenBlur(const GestureBelief& belief) {
    for (std::size_t k = 0; k < 8; ++k) {
        CHECK(belief.probability[k] == Approx(0.125).margin(0.002));
        CHECK(belief.meanProgress[k] < 0.03f);
    }
    CHECK(belief.entropy == Approx(1).margin(0.001));
}
} // namespace

TEMPLATE_TEST_CASE("A follower starts from a blur, clears smoothly and holds", "[gesture]", HmmFollower,
                   ParticleFollower) {
    Drawing<TestType> drawing(*factoryGestures());
    drawing.wait(0.001);
    checkEvenBlur(drawing.belief());
    for (std::size_t k = 0; k < 8; ++k) {
        CAPTURE(k);
        const Stroke stroke = transformed(shape(k), k % 2 == 0 ? 0.1f : 1.3f, 0.1f);
        drawing.draw({{stroke.points[0]}});
        drawing.wait(0.15);
        checkEvenBlur(drawing.belief());

        GestureBelief last = drawing.belief();
        float steepest = 0;
        bool sound = true;
        drawing.draw(stroke, [&](float) {
            steepest = std::max(steepest, std::abs(drawing.belief().probability[k] - last.probability[k]));
            last = drawing.belief();
            sound = sound && sumsToOne(last);
        });
        CHECK(sound);
        CHECK(steepest < 0.04f);
        drawing.lift();
        last = drawing.belief();
        CHECK(last.probability[k] > 0.8f);
        CHECK(last.meanProgress[k] > 0.93f);
        drawing.wait(3);
        CHECK(drawing.belief().probability == last.probability);
    }
}

TEMPLATE_TEST_CASE("Two strokes that begin alike are heard alike until they part", "[gesture]", HmmFollower,
                   ParticleFollower) {
    const auto record = [](const Stroke& stroke) {
        Drawing<TestType> drawing(*factoryGestures());
        std::vector<GoalValues> heard;
        drawing.draw(stroke, [&](float) { heard.push_back(drawing.belief().probability); });
        return heard;
    };
    Stroke astray = shape(0);
    for (std::size_t i = 51; i < astray.points.size(); ++i)
        astray.points[i].y = 1 - astray.points[i].y;
    const auto first = record(shape(0));
    const auto second = record(astray);
    const auto alike = static_cast<double>(std::ranges::mismatch(first, second).in1 - first.begin());
    CHECK(alike * blockFrames / drawingRate > 0.5);
    CHECK(alike * blockFrames / drawingRate < 0.6);
}

TEMPLATE_TEST_CASE("A long scribble is none of the gestures", "[gesture]", HmmFollower, ParticleFollower) {
    Stroke scribble;
    for (int i = 0; i < 3000; ++i) {
        const PathSample sample = sampleHandwriting(1, i * 0.01);
        scribble.points.push_back({i * 0.002, sample.x, sample.y, 0.5f});
    }
    Drawing<TestType> drawing(*factoryGestures());
    drawing.draw(scribble);
    CHECK(drawing.belief().none > 0.9f);
    drawing.lift();
    CHECK(drawing.belief().none > 0.9f);
}

TEMPLATE_TEST_CASE("A tap, wild settings and an empty set are harmless", "[gesture]", HmmFollower, ParticleFollower) {
    Drawing<TestType> drawing(*factoryGestures());
    drawing.draw({{{0, 0.2f, 0.2f, 1}}});
    drawing.lift();
    checkEvenBlur(drawing.belief());

    Random random(3);
    bool sound = true;
    for (const std::size_t count : {8, 1, 0}) {
        drawing.set.gestures.resize(count);
        for (int block = 0; block < 2000; ++block) {
            StrokeState pen;
            pen.x = block % 97 == 0 ? NAN : random.uniform();
            pen.down = block % 500 < 400;
            drawing.follower.advance(drawing.set, pen, {block % 7 == 0 ? NAN : 2 * random.bipolar(), block % 700 - 50});
            sound = sound && sumsToOne(drawing.belief());
        }
    }
    CHECK(sound);
    CHECK(drawing.belief().none == 1);
}

TEST_CASE("The particles are a shuffled sample of the belief, of any size", "[gesture]") {
    Drawing<ParticleFollower> drawing(*factoryGestures(), {1, 16});
    drawing.draw(openingOf(shape(2), 0.5f));
    CHECK(drawing.follower.outcomes().size() == 16);
    drawing.settings.particles = 512;
    drawing.wait(0.7);
    const auto outcomes = drawing.follower.outcomes();
    REQUIRE(outcomes.size() == 512);
    const auto shareOfTriangles = [](std::span<const Outcome> some) {
        return static_cast<double>(std::ranges::count(some, 2, &Outcome::source)) / static_cast<double>(some.size());
    };
    CHECK(shareOfTriangles(outcomes) == Approx(drawing.belief().probability[2]).margin(1e-4));
    CHECK(shareOfTriangles(outcomes) > 0.2);
    CHECK(shareOfTriangles(outcomes) < 0.9);
    CHECK(shareOfTriangles(outcomes.first(128)) == Approx(shareOfTriangles(outcomes)).margin(0.12));
    double phases = 0;
    for (const Outcome& outcome : outcomes)
        phases += outcome.source == 2 ? outcome.position : 0;
    CHECK(phases / (512 * shareOfTriangles(outcomes)) == Approx(0.5).margin(0.06));

    drawing.settings.ambiguity = 0;
    drawing.wait(0.7);
    CHECK(drawing.belief().probability[2] > 0.95f);
}
