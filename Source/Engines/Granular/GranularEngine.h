#pragma once

#include "Dsp/Random.h"
#include "Engines/Engine.h"
#include "Engines/Granular/Grain.h"
#include "Engines/Granular/GranularSettings.h"
#include "Engines/Granular/LiveTables.h"

namespace inkbell {

/// A cloud of grains for each voice, from one shared pool (Williamson and Murray-Smith, 2004, section I-C; Franklin
/// and Last, 2006, section 2).
class GranularEngine {
public:
    using Settings = GranularSettings;

    /// However short the grains, no more than this many start in a second. Beyond it a cloud is noise either way.
    static constexpr float maxOnsetsPerSecond = 256000;

    void prepare(double sampleRate);
    void start(int slot, const NoteStart& note);
    bool render(int slot, const Settings& settings, const NoteState& note, StereoBlock& out);
    void stop(int slot);

    /// Call once a block, after start() and before render().
    void sharePool();

    /// All voices cut their live grains from this one recording, and not from NoteState::feed.
    LiveTables& live() { return live_; }

    int grainCount() const;
    int grainCount(int slot) const { return clouds_[slot].count; }

    /// Lists a fair sample of the grains of every voice.
    int view(std::span<GrainView> views) const;

private:
    struct Cloud {
        bool active = false;
        Random random;
        std::int32_t grains = GrainPool::none;
        int count = 0;    ///< not counting those that are shed
        float demand = 0; ///< grains asked for in the last block
        int age = 0;      ///< frames since the note, until it has faded in; negative before it
        bool begun = false;
        double untilOnset = 0; ///< in mean intervals, so that a change of density acts at once
        double scannedSeconds = 0;
        double bentFrames = 0;
        std::size_t turn = 0;
        float gain = 0; ///< from the intensity
        float duck = 1; ///< cancels a step in the grains' own gains, and then lets it through
    };

    void startGrains(Cloud& cloud, const Settings& settings, const NoteState& note);
    void shedSurplus(Cloud& cloud);
    void shape(Cloud& cloud, float intensity, StereoBlock& out) const;

    std::array<Cloud, voiceSlots> clouds_;
    GrainPool pool_;
    LiveTables live_;
    double sampleRate_ = 0;
    float intensityGlide_ = 1;
    float duckGlide_ = 1;
    int activeClouds_ = 0;
    int share_ = maxGrains; ///< the most grains that one voice may have
    float latestDemand_ = maxGrains;
};

static_assert(Engine<GranularEngine>);

} // namespace inkbell
