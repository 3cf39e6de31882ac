#include "Files/Audio/AudioDecoder.h"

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

bool looksLikeMpeg(ByteStream& bytes) {
    std::int64_t start = 0;
    while (const std::int64_t length = tagBytes(bytes.peek(start, tagHeaderBytes)))
        start += length;
    const std::string padded = bytes.peek(start, mostPaddingBytes);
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
