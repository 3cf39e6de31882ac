#pragma once

#include "Graph/EngineRack.h"
#include "Graph/Scene.h"

namespace inkbell {

/// Plays the voices: each one's feed, then its engine, under its envelope.
class Ensemble {
public:
    void prepare(double sampleRate);

    /// Ends every voice at once. The live recording is kept if it is frozen.
    void clear(VoicePool& voices, bool frozen);

    /// Keeps new grains from reaching back to what the feed has played so far.
    void forgetFeed() { rack_.granular().live().forget(); }

    void render(VoicePool& voices, const Scene& scene, StereoBlock& out);
    const EngineRack& rack() const { return rack_; }

private:
    /// One voice's signals, between the two passes.
    struct Strip {
        MonoBlock gains{};
        StereoBlock feed;
        bool feedSounding = false;
    };

    void playFeed(int slot, Voice& voice, const Scene& scene, StereoBlock& feeds, StereoBlock& out);
    void playEngine(int slot, Voice& voice, const Scene& scene, StereoBlock& out);
    void playInput(const Scene& scene, StereoBlock& feeds, StereoBlock& out);

    EngineRack rack_;
    std::array<Strip, voiceSlots> strips_;
    float inputPresence_ = 0; ///< fades with the route
    float inputLevel_ = 0;
};

} // namespace inkbell
