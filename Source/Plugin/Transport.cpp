#include "Plugin/Transport.h"

namespace inkbell {

bool Transport::update(const juce::AudioPlayHead* playHead, bool offline) {
    bool started = offline && !offline_;
    offline_ = offline;

    // An LV2 host sends the position only when it changes, so none means that all is as it was.
    if (const auto position = playHead != nullptr ? playHead->getPosition() : juce::nullopt) {
        started = started || (position->getIsPlaying() && !playing_);
        playing_ = position->getIsPlaying();
        if (const double tempo = position->getBpm().orFallback(0.0); tempo > 0 && std::isfinite(tempo))
            beatsPerMinute_ = tempo;
        const auto beats = position->getPpqPosition();
        songBeats_ = playing_ && beats ? std::optional(*beats) : std::nullopt;
    }
    return started;
}

std::optional<double> Transport::takeSongBeats(double blockSeconds) {
    const std::optional<double> beats = songBeats_;
    if (songBeats_)
        *songBeats_ += blockSeconds * beatsPerMinute_ / 60;
    return beats;
}

} // namespace inkbell
