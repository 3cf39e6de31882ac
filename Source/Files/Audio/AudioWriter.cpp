#include "Files/Audio/AudioWriter.h"

#include "Files/Audio/SoundFile.h"

#include <algorithm>
#include <bit>

namespace inkbell {
namespace {

constexpr std::size_t samplesAtOnce = 32768;

/// The sizes in WAV and AIFF headers have 32 bits.
constexpr std::int64_t mostChunkBytes = 0xffff0000;

} // namespace

AudioWriter::AudioWriter(const PendingFile& destination, const AudioFormat& format, std::int64_t mostFrames)
    : bits_(format.bits) {
    const bool isHuge = mostFrames * 2 * (bits_ / 8) > mostChunkBytes;
    if (isHuge && format.container == AudioContainer::aiff)
        throw FileError(destination.name(), "an AIFF file cannot hold over 4 GB; write WAV or FLAC");
    SF_INFO info{};
    info.samplerate = format.sampleRate;
    info.channels = 2;
    info.format = bits_ == 16 ? SF_FORMAT_PCM_16 : bits_ == 24 ? SF_FORMAT_PCM_24 : SF_FORMAT_FLOAT;
    if (format.container == AudioContainer::wav)
        info.format |= isHuge ? SF_FORMAT_RF64 : SF_FORMAT_WAV;
    else
        info.format |= format.container == AudioContainer::flac ? SF_FORMAT_FLAC : SF_FORMAT_AIFF;
    file_ = std::make_unique<SoundFile>(destination.temporaryPath(), SFM_WRITE, info, destination.name());
    // The peak chunk holds the time of day, which would make two like renders differ.
    sf_command(file_->handle(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
}

AudioWriter::~AudioWriter() = default;

void AudioWriter::write(std::span<const float> left, std::span<const float> right) {
    const std::size_t start = interleaved_.size();
    interleaved_.resize(start + 2 * left.size());
    float* const out = interleaved_.data() + start;
    for (std::size_t frame = 0; frame < left.size(); ++frame) {
        out[2 * frame] = left[frame];
        out[2 * frame + 1] = right[frame];
    }
    if (interleaved_.size() >= samplesAtOnce)
        flush();
}

void AudioWriter::flush() {
    // Magnitudes order as their bits do, and a maximum of whole numbers is one that the compiler can vectorise.
    auto peakBits = std::bit_cast<std::int32_t>(peak_);
    for (const float sample : interleaved_)
        peakBits = std::max(peakBits, std::bit_cast<std::int32_t>(std::abs(sample)));
    peak_ = std::bit_cast<float>(peakBits);

    if (bits_ == 32) {
        file_->write(interleaved_);
    } else {
        const double fullScale = std::ldexp(1.0, bits_ - 1);
        whole_.resize(interleaved_.size());
        std::ranges::transform(interleaved_, whole_.begin(), [&](float sample) {
            const double noise = bits_ == 16 && sample != 0 ? (dither_.bipolar() + dither_.bipolar()) / 2 : 0;
            const double steps = std::clamp(sample * fullScale + noise, -fullScale, fullScale - 1);
            return static_cast<int>(std::lrint(steps)) * (1 << (32 - bits_));
        });
        file_->write(whole_);
    }
    interleaved_.clear();
}

void AudioWriter::finish() {
    flush();
    file_->close();
}

} // namespace inkbell
