#pragma once

#include "Engines/Modal/ModeTable.h"
#include "Graph/Patch.h"
#include "Graph/Route.h"

#include <bitset>

namespace inkbell {

/// All of a patch but its parameters, made ready to play. Immutable once the audio thread has it.
struct Content {
    std::uint32_t seed = 0;
    std::vector<ModulationSlot> modulation;
    std::bitset<modSourceCount> sourcesInUse;

    SourceBank sources;
    std::shared_ptr<const ModalModel> model;
    std::shared_ptr<const ModeTable> modes;
    PenTool tool = PenTool::pencil;
    SurfaceMap surface;
    std::shared_ptr<const Stroke> stroke;
    std::shared_ptr<const Chain> chain;
    std::uint64_t chainVersion = 0;

    /// Shares with `previous` whatever has not changed, which is how an edit leaves other sound alone.
    static Content of(const Patch& patch, const Content& previous);

    bool modulatesFrom(ModSource source) const { return sourcesInUse[static_cast<std::size_t>(source)]; }
    bool modulatesFromStroke() const;

    /// Grains and modes are tied to their source and model, so a change to either needs a crossfade. The pen and the
    /// chain follow an edit as they play.
    bool needsCrossfadeFrom(const Content& earlier, const Route& route) const;
};

} // namespace inkbell
