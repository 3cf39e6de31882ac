#include "Engines/Granular/GrainMixer.h"

#include "Engines/Granular/Bands.h"
#include "Engines/Granular/SampleTables.h"

namespace inkbell {
namespace {

/// Entry m is the largest FM index at which the m-th sideband is sure to be 70 dB down, from J_m(I) <= (I/2)^m / m!.
const auto safeFmIndices = [] {
    std::array<float, 128> indices{};
    double logFactorial = 0;
    for (std::size_t m = 1; m < indices.size(); ++m) {
        logFactorial += std::log(static_cast<double>(m));
        indices[m] = static_cast<float>(2 * std::exp((std::log(3e-4) + logFactorial) / static_cast<double>(m)));
    }
    return indices;
}();

/// `room` is how many sidebands fit under the top.
float safeFmIndex(float room) {
    const float within = std::clamp(room, 0.0f, static_cast<float>(safeFmIndices.size() - 2));
    const auto below = static_cast<std::size_t>(within);
    return std::lerp(safeFmIndices[below], safeFmIndices[below + 1], within - static_cast<float>(below));
}

GrainMix scaled(GrainMix mix, float gain) {
    mix.left *= gain;
    mix.right *= gain;
    return mix;
}

/// std::floor is a library call on the oldest processors that we build for.
std::int64_t frameUnder(double position) {
    const auto whole = static_cast<std::int64_t>(position);
    return static_cast<double>(whole) > position ? whole - 1 : whole;
}

double fractionOf(double position) {
    return position - static_cast<double>(frameUnder(position));
}

} // namespace

GrainMixer::GrainMixer(const LiveTables& live, double sampleRate, float bendSemitones, StereoBlock& out)
    : live_(live), out_(out), sampleRate_(static_cast<float>(sampleRate)),
      bend_(static_cast<float>(semitonesToRatio(bendSemitones))), safeStep_(1.001f * safeGrainStep(sampleRate)),
      top_(sampleRate) {}

void GrainMixer::add(Grain& grain) {
    if (grain.kind == Grain::Kind::sampled)
        addSampled(grain);
    else if (grain.kind == Grain::Kind::live)
        addLive(grain);
    else
        addTone(grain);
    grain.mix.window += grain.mix.windowStep * blockFrames;
}

void GrainMixer::addSampled(Grain& grain) {
    // Bent upwards, a grain moves to a duller band. The bands line up in time, so only the very top changes.
    while (grain.step * bend_ > safeStep_ && grain.band + 1 < bandCount) {
        const double change = bandRate(grain.band + 1) / bandRate(grain.band);
        grain.position *= change;
        grain.step = static_cast<float>(grain.step * change);
        ++grain.band;
    }
    const float step = std::min(grain.step * bend_, safeStep_);
    const SampleTables::Table& table = grain.tables->table(grain.band);
    const double padded = grain.position + (SampleTables::padFrames - 1);
    const auto first = static_cast<std::int64_t>(padded);
    if (padded >= 0 && first + grainReadFrames <= table.frames + 2 * std::int64_t{SampleTables::padFrames}) {
        const SampleFormat format = grain.tables->format();
        const std::byte* frames = std::as_bytes(std::span(table.samples)).data() + first * bytesPerFrame(format);
        queue({frames, format, static_cast<float>(padded - static_cast<double>(first)), step,
               scaled(grain.mix, table.scale)});
    }
    grain.position += static_cast<double>(step) * blockFrames;
}

// Bending a live grain could run it into what is still being recorded, so it keeps the pitch that it began with.
void GrainMixer::addLive(Grain& grain) {
    if (const float* frames = live_.read(grain.band, frameUnder(grain.position) - 1))
        queue({reinterpret_cast<const std::byte*>(frames), SampleFormat::monoFloat,
               static_cast<float>(fractionOf(grain.position)), grain.step, grain.mix});
    grain.position += static_cast<double>(grain.step) * blockFrames;
}

void GrainMixer::addTone(Grain& grain) {
    const float step = std::min(grain.step * bend_, 0.5f);
    const float hz = step * sampleRate_;
    if (hz < top_.endHz) {
        const float room = top_.endHz / hz;
        const float index = grain.fmIndex > 0 ? std::min(grain.fmIndex, safeFmIndex((room - 1) / grain.fmRatio)) : 0;
        tones_[toneCount_++] = {static_cast<float>(grain.position),
                                step,
                                static_cast<int>(std::min<float>(grain.harmonics, room)),
                                grain.modulatorPhase,
                                step * grain.fmRatio,
                                index,
                                scaled(grain.mix, top_.gain(hz))};
        if (toneCount_ == tones_.size())
            finish();
    }
    const double cycles = static_cast<double>(step) * blockFrames;
    grain.position = fractionOf(grain.position + cycles);
    grain.modulatorPhase = static_cast<float>(fractionOf(grain.modulatorPhase + cycles * grain.fmRatio));
}

void GrainMixer::queue(const SampledGrain& grain) {
    sampled_[sampledCount_++] = grain;
    if (sampledCount_ == sampled_.size())
        finish();
}

void GrainMixer::finish() {
    if (sampledCount_ > 0)
        addSampledGrains(std::span(sampled_).first(sampledCount_), out_);
    if (toneCount_ > 0)
        addToneGrains(std::span(tones_).first(toneCount_), out_);
    sampledCount_ = toneCount_ = 0;
}

} // namespace inkbell
