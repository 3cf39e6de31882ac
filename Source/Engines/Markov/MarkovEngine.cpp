#include "Engines/Markov/MarkovEngine.h"

#include "Engines/Markov/MarkovVoice.h"

#include <optional>

namespace inkbell {

struct MarkovEngine::State {
    std::array<MarkovVoice, voiceSlots> voices;
    PackedChain chain;
    std::optional<std::uint64_t> chainVersion;
    double sampleRate = 48000;
};

MarkovEngine::MarkovEngine() : state_(std::make_unique<State>()) {}

MarkovEngine::~MarkovEngine() = default;

void MarkovEngine::prepare(double sampleRate) {
    state_->sampleRate = sampleRate;
    state_->chainVersion.reset();
    for (MarkovVoice& voice : state_->voices)
        voice.stop();
}

void MarkovEngine::start(int slot, NoteStart note) {
    state_->voices[slot].start(note, state_->sampleRate);
}

bool MarkovEngine::render(int slot, const Settings& settings, NoteState note, StereoBlock& out) {
    if (settings.chain != nullptr && state_->chainVersion != settings.chainVersion) {
        state_->chain.assign(*settings.chain);
        state_->chainVersion = settings.chainVersion;
    }
    return state_->voices[slot].render(state_->chain, settings, note, out);
}

void MarkovEngine::stop(int slot) {
    state_->voices[slot].stop();
}

ChainWalkView MarkovEngine::view(int slot) const {
    return state_->voices[slot].view();
}

} // namespace inkbell
