#include "Dsp/Random.h"
#include "Dsp/Units.h"
#include "Graph/Patches.h"
#include "Support/Catch.h"

using namespace inkbell;
using namespace inkbell::test;

TEST_CASE("Every feed is heard through every mode", "[graph]") {
    for (Patch patch : everyRoute(patchWith({}))) {
        CAPTURE(patch.name);
        const auto play = [&] {
            Rig rig(patch);
            rig.input = whiteNoise(1, 0.05);
            return rig.noteOn(60).play(1).mono();
        };
        const Samples fed = play();
        CHECK(levelDb(fed) > -42);
        CHECK(peakOf(fed) < 1.5);

        const int feed = patch.values.whole(Param::feed);
        const bool meansNone = feed == 0 || feed - 1 == patch.values.whole(Param::mode);
        applySettings(patch, {"feed=none"});
        if (meansNone)
            CHECK((fed == play()));
        else
            CHECK(differenceDb(fed, play()) > -12);
    }
}

TEST_CASE("A contact microphone plays a model with no note held", "[graph]") {
    Patch patch = patchWith({"feed=input", "modal.keytrack=off"});
    patch.model = modelOf({{700, 5, 1}});
    const auto tap = [&] {
        Rig rig(patch);
        rig.input = whiteNoise(0.005, 0.3);
        return between(rig.play(0.6).mono(), 0.1, 0.6);
    };
    CHECK(Spectrum(tap()).peakHz(20, 20000) == Approx(700).margin(0.5));
    CHECK(levelDb(tap()) > -55);
    applySettings(patch, {"feed.open=off"});
    CHECK(peakOf(tap()) == 0);
}

TEST_CASE("A tone on a mode's own frequency does not build into a blast", "[graph]") {
    Patch patch = patchWith({"feed=input", "modal.keytrack=off"});
    patch.model = modelOf({{700, 0.3, 1}});
    Rig rig(patch);
    rig.input = sine(700, 4, 0.3);
    CHECK(peakOf(rig.play(4).left) < 1.2);
}

TEST_CASE("Writing rings a bell, between strokes too", "[graph]") {
    Patch patch = patchWith({"feed=pen", "modal.keytrack=off", "amp.release=5"});
    patch.model = modelOf({{1500, 2, 1}});
    const Samples sound = Rig(patch).scribble(0.6, 0.1, 0.6).play(1.5).mono();
    CHECK(peakOf(between(sound, 0, 0.1)) == 0);
    CHECK(levelDb(between(sound, 1, 1.5)) > -50);
    CHECK(Spectrum(between(sound, 1, 1.5)).peakHz(20, 20000) == Approx(1500).margin(0.5));
}

TEST_CASE("The feed's mix lets it be heard directly", "[graph]") {
    Rig rig(patchWith({"feed=input", "feed.open=off", "feed.mix=0.5"}));
    rig.input = sine(1000, 0.5);
    CHECK(peakOf(between(rig.play(0.5).left, 0.2, 0.5)) == Approx(0.15).margin(0.001));
}

TEST_CASE("Live grains follow the key without aliasing, and freeze", "[graph]") {
    Rig rig(patchWith({"mode=granular", "feed=input", "granular.position=0.2", "granular.length=60"}));
    rig.input = sine(1000, 1.5);
    const Samples high = sine(15001, 1.5);
    std::ranges::transform(rig.input, high, rig.input.begin(), std::plus());
    const Spectrum octave(between(rig.noteOn(72).play(1.5).mono(), 1.1, 1.5));
    CHECK(octave.peakHz(20, 20000) == Approx(2000).margin(15));
    CHECK(octave.bandDb(2500, 20000) < octave.bandDb(1800, 2200) - 60);

    rig.set("granular.freeze=on").input = sine(300, 7);
    rig.instrument.transportStarted(true);
    const Spectrum frozen(between(rig.noteOn(72).play(7).mono(), 6, 7));
    CHECK(frozen.bandDb(1800, 2200) == Approx(octave.bandDb(1800, 2200)).margin(4));
    CHECK(frozen.bandDb(500, 700) < -60);

    rig.set("granular.freeze=off").input = sine(300, 8); // longer than the ring, to cross its join
    const Samples thawed = between(rig.play(8).mono(), 3, 8);
    CHECK(Spectrum(thawed).peakHz(20, 20000) == Approx(600).margin(15));
    CHECK(clickDb(thawed, 4000) < -70);
}

TEST_CASE("A swap of engine, model or source is a crossfade under held notes", "[graph]") {
    Patch patch = sinePatch({"amp.attack=20", "granular.grains=4", "granular.jitter=0"});
    Rig rig(patch);
    rig.noteOn(60).hear(0.2);
    const auto swap = [&] {
        rig.instrument.load(patch);
        const Samples& all = rig.hear(0.5);
        return Spectrum(SampleSpan(all).last(16384)).peakHz(20, 20000);
    };
    patch.model = modelOf({{700, 0, 1}});
    applySettings(patch, {"modal.keytrack=off"});
    CHECK(swap() == Approx(700).margin(1));
    applySettings(patch, {"mode=granular"});
    CHECK(swap() == Approx(middleCHz).margin(20));
    patch.sources[0] = recordingOf(sine(1200, 2));
    CHECK(swap() == Approx(1200).margin(20));
    applySettings(patch, {"mode=markov"});
    swap();
    applySettings(patch, {"mode=modal", "feed=markov"});
    CHECK(swap() == Approx(700).margin(20));
    CHECK(clickDb(rig.hear(0.1), 12000) < -80);
}

TEST_CASE("An edit leaves the sound of other engines alone", "[graph]") {
    Patch patch = patchWith({});
    Rig edited(patch);
    Rig untouched(patch);
    edited.noteOn(60).play(0.1);
    untouched.noteOn(60).play(0.1);
    patch.sources[3] = FmTone{};
    patch.tool = PenTool::chalk;
    edited.instrument.load(patch);
    CHECK((edited.play(0.3) == untouched.play(0.3)));
}

TEST_CASE("A thousand swaps under a chord give no blast, and leave nothing stuck", "[graph]") {
    const std::vector<Patch> routes = everyRoute(patchWith({"amp.release=50"}));
    Rig rig(routes.front());
    Random random(5);
    rig.noteOn(48, 90).noteOn(55, 90).noteOn(64, 90);
    double highest = 0;
    for (int swap = 0; swap < 1000; ++swap) {
        Patch patch = routes[random.next() % routes.size()];
        patch.model = BuiltIn{swap % 3 == 0 ? "glass" : "marimba"};
        patch.sources[1] = Wavetable{1 + swap % 2};
        rig.instrument.load(patch);
        highest = std::max(highest, peakOf(rig.play(0.001 + 0.03 * random.uniform()).left));
    }
    CHECK(highest > 0.1);
    CHECK(highest < 1.5);
    rig.instrument.load(routes.front());
    CHECK(levelDb(rig.play(0.2).left) > -30);
    rig.noteOff(48).noteOff(55).noteOff(64).play(0.2);
    CHECK(rig.instrument.isSilent());
}
