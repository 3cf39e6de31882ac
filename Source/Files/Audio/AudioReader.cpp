#include "Files/Audio/AudioReader.h"

#include "Dsp/Units.h"
#include "Files/Audio/SoundFile.h"
#include "Files/Limits.h"
#include "Files/MidiFile.h"
#include "Files/Paths.h"
#include "Files/TextEncoding.h"

#include <array>

namespace inkbell {
namespace {

constexpr std::size_t framesAtOnce = 8192;

// Speakers: L and R at the front, C on the centre line, l and r around or above, and B for the bass channel.
// These are the usual orders for 1 to 8 channels.
constexpr std::array<std::string_view, 8> waveOrders{"C",     "LR",     "LRC",     "LRlr",
                                                     "LRClr", "LRCBlr", "LRCBClr", "LRCBlrlr"};
constexpr std::array<std::string_view, 8> oggOrders{"C", "LR", "LCR", "LRlr", "LCRlr", "LCRlrB", "LCRlrCB", "LCRlrlrB"};

/// The downmix of ITU-R BS.775, but keeping the bass channel, which in a field recording is one more microphone.
PanGains foldGains(char speaker) {
    constexpr float halfPower = std::numbers::sqrt2_v<float> / 2;
    switch (speaker) {
    case 'L':
        return {1, 0};
    case 'R':
        return {0, 1};
    case 'l':
        return {halfPower, 0};
    case 'r':
        return {0, halfPower};
    case 'B':
        return {0.5f, 0.5f};
    default:
        return {halfPower, halfPower};
    }
}

char speakerAt(int position) {
    const auto isOneOf = [&](std::initializer_list<int> all) { return std::ranges::find(all, position) != all.end(); };
    if (isOneOf({SF_CHANNEL_MAP_LEFT, SF_CHANNEL_MAP_FRONT_LEFT, SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER}))
        return 'L';
    if (isOneOf({SF_CHANNEL_MAP_RIGHT, SF_CHANNEL_MAP_FRONT_RIGHT, SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER}))
        return 'R';
    if (isOneOf({SF_CHANNEL_MAP_REAR_LEFT, SF_CHANNEL_MAP_SIDE_LEFT, SF_CHANNEL_MAP_TOP_FRONT_LEFT,
                 SF_CHANNEL_MAP_TOP_REAR_LEFT}))
        return 'l';
    if (isOneOf({SF_CHANNEL_MAP_REAR_RIGHT, SF_CHANNEL_MAP_SIDE_RIGHT, SF_CHANNEL_MAP_TOP_FRONT_RIGHT,
                 SF_CHANNEL_MAP_TOP_REAR_RIGHT}))
        return 'r';
    return position == SF_CHANNEL_MAP_LFE ? 'B' : 'C';
}

std::string speakersOf(const SoundFile& file) {
    const auto channels = static_cast<std::size_t>(file.info().channels);
    std::string speakers(channels, 'C');
    std::vector<int> map(channels);
    const auto mapBytes = static_cast<int>(channels * sizeof(int));
    if (sf_command(file.handle(), SFC_GET_CHANNEL_MAP_INFO, map.data(), mapBytes) == SF_TRUE)
        std::ranges::transform(map, speakers.begin(), speakerAt);
    else if (channels <= waveOrders.size())
        speakers = ((file.info().format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG ? oggOrders : waveOrders)[channels - 1];
    else
        for (std::size_t channel = 0; channel < channels; ++channel)
            speakers[channel] = channel % 2 == 0 ? 'l' : 'r';
    return speakers;
}

std::unique_ptr<SoundFile> openOnDisk(const std::filesystem::path& path) {
    const std::string name = utf8FromPath(path);
    const Bytes start = readFileStart(path, 4096);
    // libsndfile would take the mark of UTF-16 for the start of an MP3.
    if (isPlainText(decodeText(start)))
        throw FileError(name, "is text, not audio");
    if (looksLikeMidi(start))
        throw FileError(name, "is a MIDI file, not audio");
    auto file = std::make_unique<SoundFile>(path, SFM_READ, SF_INFO{}, name);
    if ((file->info().format & SF_FORMAT_TYPEMASK) == SF_FORMAT_RAW)
        throw FileError(name, "has no audio header to give its rate and encoding");
    return file;
}

} // namespace

AudioReader::AudioReader(const std::filesystem::path& path) : AudioReader(openOnDisk(path)) {}

AudioReader::AudioReader(ByteSpan bytes, std::string name)
    : AudioReader(std::make_unique<SoundFile>(bytes, std::move(name))) {}

AudioReader::AudioReader(std::unique_ptr<SoundFile> file)
    : file_(std::move(file)), speakers_(speakersOf(*file_)), buffer_(framesAtOnce * speakers_.size()) {
    if (sampleRate() < minAudioRate || sampleRate() > maxAudioRate)
        throw FileError(name(), "its sample rate of " + std::to_string(sampleRate()) + " Hz is outside " +
                                    std::to_string(minAudioRate) + " to " + std::to_string(maxAudioRate));
}

AudioReader::~AudioReader() = default;

const std::string& AudioReader::name() const {
    return file_->name();
}

int AudioReader::sampleRate() const {
    return file_->info().samplerate;
}

int AudioReader::channels() const {
    return file_->info().channels;
}

std::string AudioReader::formatName() const {
    const auto nameOf = [&](int mask) -> std::string {
        SF_FORMAT_INFO format{file_->info().format & mask, nullptr, nullptr};
        return sf_command(file_->handle(), SFC_GET_FORMAT_INFO, &format, sizeof format) == 0 ? format.name : "unnamed";
    };
    return nameOf(SF_FORMAT_TYPEMASK) + ", " + nameOf(SF_FORMAT_SUBMASK);
}

bool AudioReader::isCompressed() const {
    const int container = file_->info().format & SF_FORMAT_TYPEMASK;
    const int encoding = file_->info().format & SF_FORMAT_SUBMASK;
    const bool isPlain = encoding <= SF_FORMAT_DOUBLE || encoding == SF_FORMAT_ULAW || encoding == SF_FORMAT_ALAW;
    return container == SF_FORMAT_FLAC || !isPlain;
}

std::optional<std::int64_t> AudioReader::statedFrames() const {
    const sf_count_t frames = file_->info().frames;
    return frames < 0 || frames == SF_COUNT_MAX ? std::nullopt : std::optional<std::int64_t>(frames);
}

std::span<const float> AudioReader::read() {
    const sf_count_t frames = sf_readf_float(file_->handle(), buffer_.data(), framesAtOnce);
    framesRead_ += frames;
    // A tag after the last frame upsets some decoders, but costs no audio.
    if (sf_error(file_->handle()) != SF_ERR_NO_ERROR && framesRead_ < statedFrames().value_or(0))
        throw FileError(name(), "the audio is damaged or cut short, about " +
                                    std::to_string(framesRead_ / sampleRate()) + " s in");
    const auto samples = std::span(buffer_).first(static_cast<std::size_t>(frames) * speakers_.size());
    for (float& sample : samples)
        sample = std::isfinite(sample) ? std::clamp(sample, -maxSampleLevel, maxSampleLevel) : 0.0f;
    return samples;
}

bool AudioReader::readFolded(std::vector<float>& left, std::vector<float>& right) {
    const std::span<const float> samples = read();
    const std::size_t width = speakers_.size();
    if (width == 1) {
        left.insert(left.end(), samples.begin(), samples.end());
        return !samples.empty();
    }
    const std::size_t start = left.size();
    const std::size_t frames = samples.size() / width;
    left.resize(start + frames);
    right.resize(start + frames);
    for (std::size_t channel = 0; channel < width; ++channel) {
        const PanGains gains = foldGains(width == 2 ? "LR"[channel] : speakers_[channel]);
        for (std::size_t frame = 0; frame < frames; ++frame) {
            left[start + frame] += gains.left * samples[frame * width + channel];
            right[start + frame] += gains.right * samples[frame * width + channel];
        }
    }
    return frames > 0;
}

} // namespace inkbell
