#pragma once

#include "Engines/Engine.h"
#include "Engines/Markov/MarkovSettings.h"

#include <memory>

namespace inkbell {

/// Grains of partials, put in order by a Markov chain that their fuzzy memberships steer.
class MarkovEngine {
public:
    using Settings = MarkovSettings;

    MarkovEngine();
    ~MarkovEngine();

    void prepare(double sampleRate);
    void start(int slot, NoteStart note);
    bool render(int slot, const Settings& settings, NoteState note, StereoBlock& out);
    void stop(int slot);

    ChainWalkView view(int slot) const;

private:
    struct State;
    std::unique_ptr<State> state_;
};

static_assert(Engine<MarkovEngine>);

} // namespace inkbell
