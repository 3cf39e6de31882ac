#pragma once

#include "Files/Audio/ByteStream.h"

#include <memory>
#include <optional>

namespace inkbell {

/// What AudioReader needs of a library that decodes.
class AudioDecoder {
public:
    virtual ~AudioDecoder() = default;

    struct Piece {
        std::size_t frames = 0; ///< 0 at the end
        bool failed = false;
    };

    /// Fills as much as it can, interleaved.
    virtual Piece decode(std::span<float> samples) = 0;

    std::string name;
    std::string formatName;
    std::string speakers; ///< a letter for each channel
    int sampleRate = 0;
    std::optional<std::int64_t> frames;
    bool isCompressed = false;
};

/// Of the ID3 tags at the start.
std::int64_t leadingTagBytes(ByteStream& bytes);

/// Whether frames of MP3 follow one another from somewhere near the start, as in a file that was cut from a stream.
/// Plain samples can look so too, so ask only when nothing else fits.
bool holdsMpegFrames(ByteStream& bytes);

/// Whether the first thing after any tags and padding is a frame of MPEG audio.
bool looksLikeMpeg(ByteStream& bytes);

/// Counts the frames itself. libsndfile stops at a length that it guesses from the first of them, which cuts short a
/// file of varying bit rate that does not state its own. Throws FileError.
std::unique_ptr<AudioDecoder> openMpeg(ByteStream bytes, std::string name);

/// A recorder that is stopped short leaves a WAV, RF64, AIFF or CAF header that counts none of its audio, or only some.
/// Overlays the lengths that it would have written, and says whether there was any need.
bool finishHeader(ByteStream& bytes);

} // namespace inkbell
