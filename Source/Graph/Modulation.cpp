#include "Graph/Modulation.h"

#include <algorithm>

namespace inkbell {
namespace {

constexpr auto sources = std::to_array<ModSourceInfo>({
    {"velocity", "Velocity", false},
    {"key", "Key", true},
    {"wheel", "Wheel", false},
    {"aftertouch", "Aftertouch", false},
    {"envelope", "Envelope", false},
    {"lfo1", "LFO 1", true},
    {"lfo2", "LFO 2", true},
    {"macro1", "Macro 1", false},
    {"macro2", "Macro 2", false},
    {"macro3", "Macro 3", false},
    {"macro4", "Macro 4", false},
    {"stroke.x", "Pen X", false},
    {"stroke.y", "Pen Y", false},
    {"stroke.pressure", "Pen pressure", false},
    {"stroke.speed", "Pen speed", false},
    {"stroke.direction", "Pen direction", true},
    {"stroke.turning", "Pen turning", true},
    {"stroke.circling", "Pen circling", false},
});

} // namespace

std::span<const ModSourceInfo, modSourceCount> modulationSources() {
    return sources;
}

const ModSourceInfo& modulationSource(ModSource source) {
    return sources[static_cast<std::size_t>(source)];
}

std::optional<ModSource> findModulationSource(std::string_view id) {
    const auto index = std::ranges::find(sources, id, &ModSourceInfo::id) - sources.begin();
    return index < std::ssize(sources) ? std::optional(static_cast<ModSource>(index)) : std::nullopt;
}

} // namespace inkbell
