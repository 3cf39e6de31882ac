#include "Files/Audio/AudioDecoder.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <mpg123.h>

namespace inkbell {
namespace {

constexpr std::int64_t tagHeaderBytes = 10;
constexpr std::int64_t mostPaddingBytes = 65536;

/// Of the ID3v2 tag that starts with this header; 0 if it is not one.
std::int64_t tagBytes(std::string_view header) {
    if (std::ssize(header) < tagHeaderBytes || !header.starts_with("ID3"))
        return 0;
    std::int64_t length = 0;
    for (const unsigned char sevenBits : header.substr(6))
        length = length * 128 + sevenBits % 128;
    const bool hasFooter = (static_cast<unsigned char>(header[5]) & 0x10U) != 0;
    return length + (hasFooter ? 2 : 1) * tagHeaderBytes;
}

/// Of the Layer III frame that starts here; 0 if none does.
std::size_t frameBytes(std::string_view start) {
    constexpr std::array<unsigned, 16> mpeg1Kilobits{0,   32,  40,  48,  56,  64,  80,  96,
                                                     112, 128, 160, 192, 224, 256, 320, 0};
    constexpr std::array<unsigned, 16> mpeg2Kilobits{0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160, 0};
    constexpr std::array<unsigned, 4> rates{44100, 48000, 32000, 0};
    constexpr std::array<unsigned, 4> slowerByVersion{4, 0, 2, 1};
    const auto byte = [&](std::size_t k) -> unsigned { return static_cast<unsigned char>(start[k]); };
    if (start.size() < 4 || byte(0) != 0xff || (byte(1) & 0xe6U) != 0xe2)
        return 0;
    const unsigned slower = slowerByVersion[byte(1) >> 3U & 3U];
    const unsigned rate = rates[byte(2) >> 2U & 3U];
    const unsigned kilobits = (slower == 1 ? mpeg1Kilobits : mpeg2Kilobits)[byte(2) >> 4U];
    if (slower == 0 || rate == 0 || kilobits == 0)
        return 0;
    return (slower == 1 ? 144000 : 72000 * slower) * kilobits / rate + (byte(2) >> 1U & 1U);
}

class MpegDecoder final : public AudioDecoder {
public:
    MpegDecoder(ByteStream bytes, std::string file) : bytes_(std::move(bytes)) {
        name = std::move(file);
        isCompressed = true;
        if (handle_ == nullptr || !open())
            throw FileError(name, "the audio is damaged or cut short");
    }

    Piece decode(std::span<float> samples) override {
        std::size_t done = 0;
        int outcome = MPG123_NEW_FORMAT;
        while (outcome == MPG123_NEW_FORMAT && done == 0)
            outcome = mpg123_read(handle_.get(), samples.data(), samples.size_bytes(), &done);
        return {done / sizeof(float) / speakers.size(), outcome == MPG123_ERR};
    }

private:
    bool open() {
        mpg123_handle* const handle = handle_.get();
        mpg123_param(handle, MPG123_ADD_FLAGS, MPG123_QUIET | MPG123_FORCE_FLOAT | MPG123_SKIP_ID3V2, 0);
        mpg123_param(handle, MPG123_RESYNC_LIMIT, -1, 0);
        const auto read = [](void* user, void* out, std::size_t wanted) {
            return static_cast<mpg123_ssize_t>(
                static_cast<ByteStream*>(user)->read(out, static_cast<std::int64_t>(wanted)));
        };
        const auto seek = [](void* user, off_t offset, int whence) {
            return static_cast<off_t>(static_cast<ByteStream*>(user)->seek(offset, whence));
        };
        mpg123_replace_reader_handle(handle, read, seek, nullptr);

        long rate = 0;
        int channels = 0;
        int encoding = 0;
        mpg123_frameinfo first{};
        if (mpg123_open_handle(handle, &bytes_) != MPG123_OK ||
            mpg123_getformat(handle, &rate, &channels, &encoding) != MPG123_OK ||
            mpg123_info(handle, &first) != MPG123_OK)
            return false;
        // Files that were joined end to end may differ, and the later ones are then converted.
        mpg123_format_none(handle);
        if (mpg123_format(handle, rate, channels, MPG123_ENC_FLOAT_32) != MPG123_OK || mpg123_scan(handle) != MPG123_OK)
            return false;
        sampleRate = static_cast<int>(rate);
        speakers = channels == 1 ? "C" : "LR";
        formatName = "MPEG-1/2 Audio, MPEG Layer " + std::string(static_cast<std::size_t>(first.layer), 'I');
        frames = mpg123_length(handle);
        return *frames > 0;
    }

    ByteStream bytes_;
    std::unique_ptr<mpg123_handle, void (*)(mpg123_handle*)> handle_{mpg123_new(nullptr, nullptr), mpg123_delete};
};

} // namespace

std::int64_t leadingTagBytes(ByteStream& bytes) {
    std::int64_t start = 0;
    while (const std::int64_t length = tagBytes(bytes.peek(start, tagHeaderBytes)))
        start += length;
    return start;
}

bool holdsMpegFrames(ByteStream& bytes) {
    constexpr int enoughFrames = 4;
    const std::string start = bytes.peek(leadingTagBytes(bytes), 16384);
    for (std::size_t first = 0; first < start.size(); ++first) {
        std::string_view rest = std::string_view(start).substr(first);
        for (int frames = 1; const std::size_t length = frameBytes(rest); ++frames) {
            if (frames == enoughFrames)
                return true;
            rest.remove_prefix(std::min(length, rest.size()));
        }
    }
    return false;
}

bool looksLikeMpeg(ByteStream& bytes) {
    const std::string padded = bytes.peek(leadingTagBytes(bytes), mostPaddingBytes);
    const std::size_t first = padded.find_first_not_of('\0');
    if (first == std::string::npos || first + 4 > padded.size())
        return false;
    const auto byte = [&](std::size_t k) -> unsigned { return static_cast<unsigned char>(padded[first + k]); };
    // Eleven bits of sync, and no reserved value in the version, the layer (where AAC has one), the bit rate or the
    // rate.
    return byte(0) == 0xff && (byte(1) & 0xe0U) == 0xe0 && (byte(1) & 0x18U) != 0x08 && (byte(1) & 0x06U) != 0 &&
           (byte(2) & 0xf0U) != 0xf0 && (byte(2) & 0x0cU) != 0x0c;
}

std::unique_ptr<AudioDecoder> openMpeg(ByteStream bytes, std::string name) {
    return std::make_unique<MpegDecoder>(std::move(bytes), std::move(name));
}

} // namespace inkbell
