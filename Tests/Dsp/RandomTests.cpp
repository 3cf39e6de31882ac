#include "Dsp/Random.h"
#include "Support/Catch.h"
#include "Support/Measure.h"

using namespace inkbell;
using namespace inkbell::test;

TEST_CASE("Noise is white, with a variance of 1", "[dsp]") {
    Random random(1);
    Samples noise;
    for (int i = 0; i < 4000; ++i) {
        const MonoBlock block = random.noise();
        noise.insert(noise.end(), block.begin(), block.end());
    }
    CHECK(levelDb(noise) == Approx(0).margin(0.05));
    const Spectrum spectrum(noise);
    for (int band = 0; band < 10; ++band)
        CHECK(spectrum.bandDb(2400 * band, 2400 * (band + 1)) == Approx(-10).margin(0.3));
}

TEST_CASE("Streams of one seed are independent Gaussians", "[dsp]") {
    Random first(Random::stream(7, 0));
    Random second(Random::stream(7, 1));
    constexpr int draws = 100000;
    double square = 0;
    double fourth = 0;
    double product = 0;
    for (int i = 0; i < draws; ++i) {
        const double value = first.gaussian();
        square += value * value / draws;
        fourth += value * value * value * value / draws;
        product += value * second.gaussian() / draws;
    }
    CHECK(square == Approx(1).margin(0.02));
    CHECK(fourth == Approx(3).margin(0.1));
    CHECK(product == Approx(0).margin(0.015));
}
