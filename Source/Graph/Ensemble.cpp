#include "Graph/Ensemble.h"

#include "Dsp/Units.h"
#include "Graph/VoiceControl.h"

namespace inkbell {
namespace {

bool cutsLiveGrains(const Route& route) {
    return route.mode == EngineKind::granular && route.hasFeed();
}

bool hasEnded(const Voice& voice) {
    return voice.envelope.finished() || (voice.leaving() && voice.fade <= 0) || (!voice.held && !voice.sounding);
}

} // namespace

void Ensemble::prepare(double sampleRate) {
    rack_.prepare(sampleRate);
}

void Ensemble::clear(VoicePool& voices, bool frozen) {
    for (int slot = 0; slot < std::ssize(voices.slots()); ++slot)
        rack_.stop(slot);
    voices.clear();
    voices.trim();
    if (!frozen)
        rack_.granular().live().clear();
    inputPresence_ = inputLevel_ = 0;
}

// Every feed is played before any engine, since live grains are cut from all the feeds together.
void Ensemble::render(VoicePool& voices, const Scene& scene, StereoBlock& out) {
    const std::span<Voice> slots = voices.slots();
    for (int slot = 0; slot < std::ssize(slots); ++slot) {
        Voice& voice = slots[slot];
        if (!voice.active) {
            rack_.stop(slot);
        } else if (!voice.launched) {
            const std::uint64_t seed = Random::stream(scene.content.seed, voices.streamOf(voice));
            beginVoice(voice, scene, seed);
            rack_.start(slot, voice, seed);
        }
    }
    rack_.granular().sharePool();

    out = {};
    StereoBlock feeds;
    playInput(scene, feeds, out);
    bool records = scene.route.feedInput && cutsLiveGrains(scene.route);
    for (int slot = 0; slot < std::ssize(slots); ++slot) {
        if (slots[slot].active) {
            playFeed(slot, slots[slot], scene, feeds, out);
            records = records || cutsLiveGrains(slots[slot].route);
        }
    }
    if (records)
        rack_.granular().live().record(feeds, scene.base.isOn(Param::granularFreeze));

    for (int slot = 0; slot < std::ssize(slots); ++slot)
        if (slots[slot].active)
            playEngine(slot, slots[slot], scene, out);
    voices.trim();
}

void Ensemble::playInput(const Scene& scene, StereoBlock& feeds, StereoBlock& out) {
    if (!scene.route.feedInput && inputPresence_ <= 0 && inputLevel_ <= 0)
        return;
    const float share = glidePerBlock(0.006, scene.clock.sampleRate);
    const float presence = glide(inputPresence_, scene.route.feedInput ? 1 : 0, share, 1e-4f);
    const float wanted = scene.route.directFeedLevel(scene.shared) * decibelsToGain(scene.shared[Param::outputLevel]);
    const float level = glide(inputLevel_, scene.route.feedInput ? wanted : 0, share, 1e-5f);
    addScaled(feeds, scene.input, ramp(inputPresence_, presence));
    addScaled(out, scene.input, ramp(inputLevel_, level));
    inputPresence_ = presence;
    inputLevel_ = level;
}

void Ensemble::playFeed(int slot, Voice& voice, const Scene& scene, StereoBlock& feeds, StereoBlock& out) {
    steerVoice(voice, scene);
    const ParameterValues& values = voice.modulator.values();
    Strip& strip = strips_[slot];
    const MonoBlock shape = voiceShape(voice, scene.clock);
    strip.gains = voice.level.to(decibelsToGain(values[Param::outputLevel]));
    multiply(strip.gains, shape);
    strip.feedSounding = voice.route.feedInput;
    if (!voice.route.feedEngine)
        return;

    strip.feedSounding = rack_.render(*voice.route.feedEngine, slot, voice, nullptr, scene, strip.feed);
    if (cutsLiveGrains(voice.route))
        addScaled(feeds, strip.feed, shape);
    MonoBlock direct = voice.directFeed.to(voice.route.directFeedLevel(values));
    multiply(direct, strip.gains);
    addScaled(out, strip.feed, direct);
}

void Ensemble::playEngine(int slot, Voice& voice, const Scene& scene, StereoBlock& out) {
    const Strip& strip = strips_[slot];
    const StereoBlock* feed = voice.route.feedEngine ? &strip.feed : voice.route.feedInput ? &scene.input : nullptr;
    StereoBlock sound;
    const bool sounding = rack_.render(voice.route.mode, slot, voice, feed, scene, sound);
    addScaled(out, sound, strip.gains);

    // A replayed stroke may be between two letters, and an engine in front may be about to speak again.
    const bool replaying = voice.route.uses(EngineKind::pen) && voice.replays && !voice.player.finished();
    voice.sounding = sounding || strip.feedSounding || replaying;
    if (hasEnded(voice)) {
        voice.active = false;
        rack_.stop(slot);
    }
}

} // namespace inkbell
