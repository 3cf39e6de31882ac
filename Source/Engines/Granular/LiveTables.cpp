#include "Engines/Granular/LiveTables.h"

#include "Engines/Granular/Bands.h"
#include "Engines/Granular/GranularSettings.h"

#include <algorithm>
#include <utility>

namespace inkbell {

void LiveTables::Ring::allocate(double frames) {
    size_ = static_cast<std::int64_t>(frames) + 2 * std::int64_t{overlap};
    samples_.assign(size_ + overlap, 0);
    written_ = 0;
}

// Only the stretch just before frame 0 can be read without having been written.
void LiveTables::Ring::clear() {
    std::fill_n(samples_.begin(), overlap, 0.0f);
    std::fill(samples_.begin() + (size_ - overlap), samples_.end(), 0.0f);
    written_ = 0;
}

void LiveTables::Ring::write(std::span<const float> samples) {
    std::int64_t at = written_ % size_;
    for (const float sample : samples) {
        samples_[at] = sample;
        if (at < overlap)
            samples_[at + size_] = sample;
        at = at + 1 == size_ ? 0 : at + 1;
    }
    written_ += std::ssize(samples);
}

const float* LiveTables::Ring::read(std::int64_t frame) const {
    return frame < -overlap ? nullptr : &samples_[(frame + size_) % size_];
}

void LiveTables::prepare(double sampleRate) {
    if (std::exchange(sampleRate_, sampleRate) == sampleRate)
        return;
    const double keptFrames = (reachSeconds + longestReadSeconds + longestGrainSeconds + 0.1) * sampleRate;
    source_.allocate(0);
    for (int band = 0; band < bands; ++band) {
        rings_[band].allocate(keptFrames * bandRate(band));
        bandFilter(band); // designs it now, and not on the audio thread
    }
    gainStep_ = static_cast<float>(blockFrames / (0.005 * sampleRate));
    clear();
}

void LiveTables::clear() {
    source_.clear();
    for (Ring& ring : rings_)
        ring.clear();
    forgottenFrames_ = 0;
    gain_ = 0;
}

double LiveTables::earliest(int band) const {
    return static_cast<double>(forgottenFrames_) * bandRate(band);
}

void LiveTables::record(const StereoBlock& feed, bool frozen) {
    if (frozen && gain_ <= 0)
        return;
    const float gain = std::clamp(frozen ? gain_ - gainStep_ : gain_ + gainStep_, 0.0f, 1.0f);
    MonoBlock mono = monoMix(feed);
    multiply(mono, ramp(gain_, gain));
    gain_ = gain;
    source_.write(mono);
    for (int band = 0; band < bands; ++band)
        extend(band);
}

void LiveTables::extend(int band) {
    const Ring& parent = parentBand(band) < 0 ? source_ : rings_[parentBand(band)];
    const PolyphaseFilter& filter = bandFilter(band);
    Ring& ring = rings_[band];

    const std::int64_t possible = (parent.written() - filter.length / 2) * filter.up / filter.down;
    std::array<float, 2 * std::size_t{blockFrames}> fresh;
    const auto made = std::span(fresh).first(std::clamp<std::int64_t>(possible - ring.written(), 0, std::ssize(fresh)));
    const FilterStart start = filterStart(band, ring.written());
    runPolyphase(filter, parent.read(start.parentFrame), start.phase, made);
    ring.write(made);
}

} // namespace inkbell
