#include "Engines/Markov/MarkovVoice.h"

#include "Dsp/Kernels/GrainShapes.h"

#include <utility>

namespace inkbell {
namespace {

constexpr double onsetSeconds = 0.003;
constexpr double glideSeconds = 0.005;
constexpr float slowestStepsPerSecond = 0.001f;
constexpr float fastestStepsPerSecond = 500;
constexpr float shortestGrainSeconds = 0.002f;
constexpr float shortestGrainSteps = 0.01f;
constexpr float longestGrainSteps = 8;

/// Grains shorter than this are not made louder still to make up for the gaps, or their peaks would clip.
constexpr float sparsestSteps = 0.25f;

/// The contour is drawn a block at a time, which would be heard if it swelled faster.
constexpr double fastestContourHz = 30;

float contourGain(double cycles, float depth) {
    return 1 - depth * static_cast<float>(0.5 + 0.5 * std::cos(twoPi * cycles));
}

} // namespace

void MarkovVoice::start(NoteStart note, double sampleRate) {
    for (Step& step : ring_)
        step.sounding = false;
    walk_.start(Random::stream(note.seed, 0));
    panRandom_ = Random(Random::stream(note.seed, 1));
    phaseSeed_ = Random::stream(note.seed, 2);
    sampleRate_ = sampleRate;
    glideShare_ = glidePerBlock(glideSeconds, sampleRate);
    playing_ = true;
    firstBlock_ = true;
    onsetFrame_ = -note.frame;
    nextStep_ = 0;
}

bool MarkovVoice::render(PackedChain& chain, const MarkovSettings& settings, NoteState note, StereoBlock& out) {
    out = {};
    if (!playing_)
        return false;
    followSettings(settings, note);
    if (std::exchange(chainVersion_, settings.chainVersion) != settings.chainVersion)
        followEdits(chain);
    const double stepsPerFrame = colour_.stepsPerSecond / sampleRate_;
    const double blockSteps = blockFrames * stepsPerFrame;
    if (firstBlock_) {
        clockSteps_ = (onsetFrame_ - onsetSeconds * sampleRate_) * stepsPerFrame;
        phaseSeconds_ = onsetFrame_ * static_cast<double>(colour_.cyclesPerHz);
    }

    const float shortestSteps = std::max(shortestGrainSteps, shortestGrainSeconds * colour_.stepsPerSecond);
    const float halfSteps = 0.5f * std::clamp(settings.overlap, shortestSteps, longestGrainSteps);
    while (static_cast<double>(nextStep_) - halfSteps < clockSteps_ + blockSteps) {
        // When the overlap grows, a grain that is overdue is shortened so that it still rises from nothing.
        const auto untilPeak = static_cast<float>(static_cast<double>(nextStep_) - clockSteps_);
        takeStep(chain, settings, firstBlock_ ? halfSteps : std::min(halfSteps, untilPeak));
    }

    bool sounding = false;
    for (Step& step : ring_) {
        if (!step.sounding)
            continue;
        step.grain.add(clockSteps_, stepsPerFrame, colour_, sampleRate_, out);
        step.sounding = !step.grain.endedBy(clockSteps_ + blockSteps);
        sounding = true;
    }
    applyContour(settings, blockSteps, out);
    applyOnset(out);

    clockSteps_ += blockSteps;
    phaseSeconds_ += blockFrames * static_cast<double>(colour_.cyclesPerHz);
    firstBlock_ = false;
    return sounding || !walk_.stopped(settings);
}

void MarkovVoice::followSettings(const MarkovSettings& settings, NoteState note) {
    const float semitones = std::clamp(note.pitch + note.bend + settings.pitchSemitones - middleC, -240.0f, 240.0f);
    colour_.cyclesPerHz = static_cast<float>(semitonesToRatio(semitones) / sampleRate_);
    colour_.stepsPerSecond = std::clamp(settings.stepsPerSecond, slowestStepsPerSecond, fastestStepsPerSecond);
    colour_.shift = settings.fuzziness.shift;
    colour_.tilt = settings.fuzziness.tilt;
    colour_.shading = std::clamp(settings.membershipLevel, 0.0f, 1.0f);
    const float depth = std::clamp(settings.contourDepth, 0.0f, 1.0f);
    contourDepth_ = firstBlock_ ? depth : glide(contourDepth_, depth, glideShare_, 1e-4f);
}

void MarkovVoice::followEdits(const PackedChain& chain) {
    for (Step& step : ring_)
        if (step.sounding && step.view.grain < chain.size())
            step.grain.follow(chain.grain(step.view.grain), sampleRate_);
}

void MarkovVoice::takeStep(PackedChain& chain, const MarkovSettings& settings, float halfSteps) {
    const FuzzyGrain* grain = settings.chain != nullptr && chain.size() > 0 ? walk_.step(chain, settings) : nullptr;
    Step& step = ring_[nextStep_ % ringSteps];
    step.view = walk_.view();
    step.sounding = grain != nullptr;
    if (grain != nullptr) {
        // The first grain is in the centre, so that short notes do not jump about.
        const PanGains pan = panGains(nextStep_ == 0 ? 0 : settings.width * panRandom_.bipolar());
        step.grain.start(*grain,
                         {static_cast<double>(nextStep_), halfSteps, pan, phaseSeconds_, phaseSeed_, glideShare_},
                         colour_, sampleRate_);
        step.grain.setLevel(levelFor(step.grain, 2 * halfSteps));
    }
    ++nextStep_;
}

/// A stream's power is that of its windows, plus what each grain shares with its neighbours. Those still to come are
/// taken to be like those before. Two Gaussian windows that are n steps apart overlap by exp(-9 (n / length)^2).
float MarkovVoice::levelFor(const SoundingGrain& grain, float lengthSteps) const {
    float shared = 1;
    for (int back = 1; back <= nextStep_ && static_cast<float>(back) < 0.7f * lengthSteps; ++back) {
        const Step& earlier = ring_[(nextStep_ - back) % ringSteps];
        const float apart = static_cast<float>(back) / lengthSteps;
        if (earlier.sounding)
            shared += 2 * std::exp(-9 * apart * apart) * grain.coherence(earlier.grain);
    }
    return nominalLevel / std::sqrt(grainWindowMeanSquare * std::max(lengthSteps, sparsestSteps) * shared);
}

void MarkovVoice::applyContour(const MarkovSettings& settings, double blockSteps, StereoBlock& out) {
    const double cyclesPerStep = std::min(static_cast<double>(settings.contourPeaks) / std::max(settings.haltSteps, 1),
                                          fastestContourHz / colour_.stepsPerSecond);
    if (firstBlock_) {
        // A span runs from half a step before its first grain's peak to half a step after its last one's.
        contourCycles_ = (clockSteps_ + 0.5) * cyclesPerStep;
        contourGain_ = contourGain(contourCycles_, contourDepth_);
    }
    contourCycles_ += blockSteps * cyclesPerStep;
    if (contourDepth_ == 0 && contourGain_ == 1)
        return;
    const float gain = contourGain(contourCycles_, contourDepth_);
    multiply(out, ramp(contourGain_, gain));
    contourGain_ = gain;
}

void MarkovVoice::applyOnset(StereoBlock& out) {
    const auto onsetFrames = static_cast<float>(onsetSeconds * sampleRate_);
    if (static_cast<float>(onsetFrame_) >= onsetFrames)
        return;
    MonoBlock gain;
    for (int i = 0; i < blockFrames; ++i)
        gain[i] = smoothStep(0, onsetFrames, static_cast<float>(onsetFrame_ + i + 1));
    multiply(out, gain);
    onsetFrame_ += blockFrames;
}

ChainWalkView MarkovVoice::view() const {
    if (!playing_ || nextStep_ == 0)
        return {};
    return ring_[std::clamp<std::int64_t>(std::llround(clockSteps_), 0, nextStep_ - 1) % ringSteps].view;
}

} // namespace inkbell
