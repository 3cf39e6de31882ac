#pragma once

#include <juce_audio_basics/juce_audio_basics.h>

#include <optional>

namespace inkbell {

/// Follows the host's tempo and place, and finds the first block of each playback or offline render. For the audio
/// thread.
class Transport {
public:
    /// Returns true for such a block.
    bool update(const juce::AudioPlayHead* playHead, bool offline);

    /// Some hosts say "playing" throughout, and show a new take only by preparing or resetting the plugin.
    void expectStart() { playing_ = offline_ = false; }

    double beatsPerMinute() const { return beatsPerMinute_; }

    /// The song's place at the start of a block, which it then moves past. Empty unless the transport runs.
    std::optional<double> takeSongBeats(double blockSeconds);

private:
    bool playing_ = false;
    bool offline_ = false;
    double beatsPerMinute_ = 120;
    std::optional<double> songBeats_;
};

} // namespace inkbell
