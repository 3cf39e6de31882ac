#include "Engines/Pen/PenRig.h"
#include "Support/Catch.h"

using namespace inkbell;
using namespace inkbell::test;

namespace {
PenRig ringing(float table, float barrel, float decaySeconds = 2) {
    PenRig rig;
    rig.settings.tipLevel = 0;
    rig.settings.tableLevel = table;
    rig.settings.barrelLevel = barrel;
    rig.settings.tableDecaySeconds = rig.settings.barrelDecaySeconds = decaySeconds;
    return rig;
}

double equation1(double speed, std::array<float, 3> sides, int l, int m, int n) {
    return speed / 2 * std::hypot(l / double{sides[0]}, m / double{sides[1]}, n / double{sides[2]});
}

void checkPeak(const Spectrum& spectrum, double hz) {
    CAPTURE(hz);
    CHECK(spectrum.peakHz(hz - 8, hz + 8) == Approx(hz).margin(0.3));
    CHECK(spectrum.bandDb(hz - 2, hz + 2) >
          std::min(spectrum.bandDb(hz - 12, hz - 8), spectrum.bandDb(hz + 8, hz + 12)) + 10);
}
} // namespace

TEST_CASE("The table rings at the frequencies of equation 1", "[pen]") {
    PenRig rig = ringing(1, 0, 6);
    const std::array sides{0.9f, 0.53f, 0.37f};
    rig.settings.tableLengthMetres = sides[0];
    rig.settings.tableWidthMetres = sides[1];
    rig.settings.tableHeightMetres = sides[2];
    rig.settings.tableSoundSpeed = 1000;
    rig.tap();
    const Spectrum spectrum(rig.mono(1.4), testRate, 65536);
    for (const auto& [l, m, n] : {std::array{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, 1, 1}, {2, 1, 1}})
        checkPeak(spectrum, equation1(1000, sides, l, m, n));
}

TEST_CASE("No low mode of a box is missed, and a thin board keeps its thickness mode", "[pen]") {
    const auto sides = GENERATE(std::array{1.2f, 0.7f, 0.03f}, std::array{1.0f, 1.0f, 1.0f},
                                std::array{0.05f, 4.0f, 0.005f}, std::array{0.3f, 0.5f, 2.0f});
    std::vector<double> all;
    for (int orders = 1; orders < 32 * 32 * 32; ++orders)
        all.push_back(equation1(1, sides, orders % 32, orders / 32 % 32, orders / 1024));
    std::ranges::sort(all);
    std::array<float, tableModes> found{};
    boxResonances(sides, found);
    for (int mode = 0; mode < 28; ++mode)
        CHECK(found[mode] == Approx(all[mode]));
    CHECK(std::ranges::any_of(found, [&](float mode) { return mode == Approx(0.5 / std::ranges::min(sides)); }));
}

TEST_CASE("The barrel rings at the frequencies of equation 2", "[pen]") {
    PenRig rig = ringing(0, 1, 6);
    rig.settings.barrelLengthMetres = 0.31f;
    rig.tap();
    const Spectrum spectrum(rig.mono(1.4), testRate, 65536);
    for (int l = 1; l <= 6; ++l)
        checkPeak(spectrum, 343.0 / 2 * l / 0.31);
}

TEST_CASE("A ring falls by 60 dB in its decay time", "[pen]") {
    PenRig rig = ringing(0, 1, 1);
    rig.tap();
    const Samples sound = rig.mono(1);
    const auto lowestDb = [&](double at) { return Spectrum(between(sound, at, at + 0.1)).bandDb(1100, 1350); };
    CHECK(lowestDb(0.1) - lowestDb(0.6) == Approx(30).margin(0.5));
}

TEST_CASE("With key tracking, a long ring is in tune and at one level", "[pen]") {
    const double rate = GENERATE(44100.0, 96000.0);
    const float table = GENERATE(0.0f, 1.0f);
    for (const float pitch : {36.0f, 48.0f, 60.0f, 72.0f, 84.0f, 96.0f}) {
        PenRig rig = ringing(table, 1 - table);
        rig.rate = rate;
        rig.settings.keytrack = true;
        rig.settings.tap = 0;
        rig.note.pitch = pitch;
        rig.note.bend = 0.4f;
        rig.write();
        const Samples sound = rig.mono(3);
        const double hz = noteToHz(pitch + 0.4);
        CAPTURE(rate, table, pitch);
        CHECK(centsBetween(Spectrum(sound, rate, 131072).peakHz(20, 20000), hz) == Approx(0).margin(5));
        CHECK(levelDb(sound) == Approx(-20).margin(2.5));
        CHECK(levelDb(between(sound, 0.05, 0.1, rate)) > levelDb(sound) - 5);
    }
}

TEST_CASE("Modes above the audible range do not fold back", "[pen]") {
    PenRig rig = ringing(0, 1);
    rig.settings.keytrack = true;
    rig.note.pitch = 120;
    const Spectrum spectrum(rig.mono(1));
    const double hz = noteToHz(120);
    for (const double folded : {testRate - 3 * hz, testRate - 4 * hz, testRate - 5 * hz})
        CHECK(spectrum.bandDb(folded - 50, folded + 50) < spectrum.bandDb(hz - 50, hz + 50) - 55);
}

TEST_CASE("A feed sounds through the table and the barrel while the pen is lifted", "[pen]") {
    PenRig rig;
    rig.settings.motion = {};
    rig.feed = whiteNoise(1);
    const Samples sound = rig.mono(2);
    const Spectrum spectrum(between(sound, 0, 1));
    CHECK(levelDb(between(sound, 0, 1)) == Approx(levelDb(rig.feed)).margin(6));
    CHECK(spectrum.peakHz(100, 350) == Approx(250).margin(10));
    CHECK(peakOf(between(sound, 1.5, 2)) == 0);
    CHECK_FALSE(rig.alive);
}

TEST_CASE("A tone fed on a long resonance stays at a sane level", "[pen]") {
    PenRig rig = ringing(1, 0, GENERATE(0.08f, 10.0f));
    rig.settings.motion = {};
    rig.feed = sine(250, 3, 0.14);
    const Samples sound = rig.mono(3);
    CHECK(peakOf(sound) < 1);
    CHECK(levelDb(between(sound, 2, 3)) == Approx(-14).margin(6));
    CHECK(clickDb(between(sound, 0.1, 2.9)) < -70);
}
