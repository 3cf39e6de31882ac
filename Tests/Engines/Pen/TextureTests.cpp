#include "Engines/Pen/PenRig.h"
#include "Support/Catch.h"

#include <numeric>

using namespace inkbell;
using namespace inkbell::test;

namespace {
/// Bumps so sparse, sharp and even that each is a burst of its own, with silence between.
PenRig separateBumps() {
    PenRig rig;
    rig.tipOnly();
    rig.surface.cells.fill(SurfaceMaterial::sandpaper);
    PenSettings& pen = rig.settings;
    pen.grainDensity = 0.05f;
    pen.grainDepth = 4;
    pen.pushPull = 0;
    pen.roughness = -1;
    pen.rateVariation = pen.widthVariation = pen.toneVariation = pen.levelVariation = 0;
    return rig;
}

std::vector<double> envelopeDb(SampleSpan sound, std::size_t frames) {
    std::vector<double> levels;
    for (std::size_t at = 0; at + frames <= sound.size(); at += frames)
        levels.push_back(levelDb(sound.subspan(at, frames)));
    return levels;
}

double mean(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double deviation(const std::vector<double>& values) {
    const double square = std::inner_product(values.begin(), values.end(), values.begin(), 0.0);
    return std::sqrt(std::max(square / static_cast<double>(values.size()) - mean(values) * mean(values), 0.0));
}

/// Natural logarithms, one for each burst.
struct Bursts {
    std::vector<double> spacing, width, tone, level;
};

Bursts burstsOf(const Samples& sound) {
    constexpr std::size_t hop = 24;
    const std::vector<double> envelope = envelopeDb(sound, hop);
    const double threshold = levelDb(sound) - 15;
    Bursts bursts;
    std::size_t onset = 0;
    for (std::size_t i = 1; i < envelope.size(); ++i) {
        if (envelope[i] > threshold && envelope[i - 1] <= threshold && (onset == 0 || i > onset + 2)) {
            if (onset > 0)
                bursts.spacing.push_back(std::log(static_cast<double>((i - onset) * hop) / testRate));
            onset = i;
        } else if (envelope[i] <= threshold && envelope[i - 1] > threshold && onset > 0 && i > onset + 6) {
            const SampleSpan burst = SampleSpan(sound).subspan(onset * hop, (i - onset) * hop);
            bursts.width.push_back(std::log(static_cast<double>(burst.size())));
            bursts.tone.push_back(std::log(Spectrum(burst, testRate, 128).centroidHz()));
            bursts.level.push_back(levelDb(burst) * std::numbers::ln10 / 20);
        }
    }
    return bursts;
}

double burstRateHz(PenRig rig) {
    return std::exp(-mean(burstsOf(rig.mono(3)).spacing));
}

double flutterDb(const Samples& sound) {
    return deviation(envelopeDb(between(sound, 0.1, 2), 96));
}

/// How unlike two sounds are: in spectrum, and in how rough their envelopes are.
double unlikenessDb(const Samples& first, const Samples& second) {
    return meanDifferenceDb(thirdOctaves(first), thirdOctaves(second)) + std::abs(flutterDb(first) - flutterDb(second));
}

PenRig writingWith(std::size_t tool, std::size_t material) {
    PenRig rig;
    rig.settings.tool = static_cast<PenTool>(tool);
    rig.surface.cells.fill(static_cast<SurfaceMaterial>(material));
    return rig;
}
} // namespace

TEST_CASE("The pulse rate is proportional to the pen's speed", "[pen]") {
    PenRig rig = separateBumps();
    const double bumpsPerWidth = burstRateHz(rig) / rig.settings.motion.speed;
    for (const float speed : {0.2f, 1.0f, 2.0f}) {
        rig.settings.motion.speed = speed;
        CHECK(burstRateHz(rig) == Approx(bumpsPerWidth * speed).epsilon(0.02));
    }
    rig.settings.motion.speed = 0.5f;
    rig.settings.grainDensity *= 3;
    CHECK(burstRateHz(rig) == Approx(bumpsPerWidth * 1.5).epsilon(0.02));
}

TEST_CASE("Each variation scatters its own property of the bumps", "[pen]") {
    const auto vary = [](float PenSettings::* variation, float amount) {
        PenRig rig = separateBumps();
        rig.settings.*variation = amount;
        return burstsOf(rig.mono(12));
    };
    const Bursts even = vary(&PenSettings::rateVariation, 0);
    const Bursts rate = vary(&PenSettings::rateVariation, 0.4f);
    const Bursts width = vary(&PenSettings::widthVariation, 0.8f);
    const Bursts tone = vary(&PenSettings::toneVariation, 1);
    const Bursts level = vary(&PenSettings::levelVariation, 0.8f);
    CHECK(deviation(rate.spacing) > 5 * deviation(even.spacing));
    CHECK(deviation(width.width) > 3 * deviation(even.width));
    CHECK(deviation(tone.tone) > 3 * deviation(even.tone));
    CHECK(deviation(level.level) > 3 * deviation(even.level));
    for (const Bursts& other : {width, tone, level})
        CHECK(deviation(other.spacing) < 0.25 * deviation(rate.spacing));
    for (const Bursts& other : {rate, tone, level})
        CHECK(deviation(other.width) < 0.4 * deviation(width.width));
    for (const Bursts& other : {rate, width, level})
        CHECK(deviation(other.tone) < 0.5 * deviation(tone.tone));
    for (const Bursts& other : {rate, width, tone})
        CHECK(deviation(other.level) < 0.5 * deviation(level.level));
}

TEST_CASE("Width lengthens the bumps, and a low edge rounds them off", "[pen]") {
    PenRig rig = separateBumps();
    const double narrow = mean(burstsOf(rig.mono(2)).width);
    rig.settings.pulseWidth = 2;
    CHECK(std::exp(mean(burstsOf(rig.mono(2)).width) - narrow) == Approx(2).epsilon(0.1));

    rig.surface.cells.fill(SurfaceMaterial::canvas);
    rig.settings.pulseWidth = 1;
    rig.settings.grainDensity = 0.5f;
    const double sharp = flutterDb(rig.mono(2));
    rig.settings.pulseEdge = 0.05f;
    CHECK(flutterDb(rig.mono(2)) < 0.8 * sharp);
}

TEST_CASE("Tone moves the noise band, and roughness tilts it at one level", "[pen]") {
    PenRig rig;
    rig.tipOnly();
    const Samples plain = rig.mono(1);
    rig.settings.roughness = 1;
    const Samples rough = rig.mono(1);
    CHECK(Spectrum(rough).bandDb(100, 1000) > Spectrum(plain).bandDb(100, 1000) + 8);
    CHECK(levelDb(rough) == Approx(levelDb(plain)).margin(2));
    rig.settings.roughness = 0;
    rig.settings.toneSemitones = -24;
    CHECK(Spectrum(rig.mono(1)).centroidHz() / Spectrum(plain).centroidHz() == Approx(0.25).margin(0.08));
}

TEST_CASE("A stroke across oak meets more bumps than one along it", "[pen]") {
    PenRig rig = writingWith(0, static_cast<std::size_t>(SurfaceMaterial::oak));
    rig.settings.pushPull = 0;
    const auto stroke = [&rig](double direction, double grain) {
        rig.settings.motion.direction = static_cast<float>(direction);
        rig.settings.grainRadians = static_cast<float>(grain);
        return rig.mono(2);
    };
    const Samples along = stroke(0, 0);
    const Samples across = stroke(pi / 2, 0);
    CHECK(levelDb(across) > levelDb(along) + 2.5);
    CHECK(flutterDb(across) > 1.5 * flutterDb(along));
    CHECK(differenceDb(stroke(0, pi / 2), across) < -40);
}

TEST_CASE("Pushing is louder, brighter and rougher than pulling", "[pen]") {
    PenRig pull;
    pull.settings.pushPull = 1;
    pull.settings.motion.direction = static_cast<float>(pi / 4);
    PenRig push = pull;
    push.settings.motion.direction -= static_cast<float>(pi);
    CHECK(levelDb(push.mono(2)) > levelDb(pull.mono(2)) + 4);
    CHECK(Spectrum(push.mono(2)).centroidHz() > 1.05 * Spectrum(pull.mono(2)).centroidHz());
    CHECK(flutterDb(push.mono(2)) > 1.3 * flutterDb(pull.mono(2)));
    push.settings.pushPull = pull.settings.pushPull = 0;
    CHECK(levelDb(push.mono(2)) == Approx(levelDb(pull.mono(2))).margin(0.2));
}

TEST_CASE("Any two tools, and any two surfaces, plainly differ", "[pen]") {
    const auto checkAllDiffer = [](const std::vector<PenRig>& rigs) {
        std::vector<Samples> sounds;
        for (PenRig rig : rigs) {
            sounds.push_back(rig.mono(2));
            ++rig.start.seed;
            CHECK(unlikenessDb(sounds.back(), rig.mono(2)) < 1.2);
        }
        for (std::size_t first = 0; first < sounds.size(); ++first)
            for (std::size_t second = 0; second < first; ++second) {
                CAPTURE(rigs.size(), first, second);
                CHECK(unlikenessDb(sounds[first], sounds[second]) > 3);
            }
    };
    std::vector<PenRig> tools(penToolNames.size());
    std::vector<PenRig> surfaces(surfaceMaterialNames.size());
    for (std::size_t tool = 0; tool < penToolNames.size(); ++tool)
        tools[tool] = writingWith(tool, 0);
    for (std::size_t material = 0; material < surfaceMaterialNames.size(); ++material)
        surfaces[material] = writingWith(0, material);
    checkAllDiffer(tools);
    checkAllDiffer(surfaces);
}

TEST_CASE("Handwriting sits near the nominal level with every tool and surface", "[pen]") {
    const double rate = GENERATE(22050.0, 48000.0, 192000.0);
    for (std::size_t tool = 0; tool < penToolNames.size(); ++tool)
        for (std::size_t material = 0; material < surfaceMaterialNames.size(); ++material) {
            PenRig rig = writingWith(tool, material);
            rig.rate = rate;
            rig.write();
            CAPTURE(rate, tool, material);
            CHECK(levelDb(rig.mono(1)) == Approx(20 * std::log10(nominalLevel)).margin(4.5));
        }
}
