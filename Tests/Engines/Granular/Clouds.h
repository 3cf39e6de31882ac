#pragma once

#include "Graph/Rig.h"

#include <algorithm>

namespace inkbell::test {

/// A granular patch over the given sources.
inline Patch cloudOf(std::initializer_list<PatchSource> sources, std::initializer_list<std::string_view> settings) {
    Patch patch = patchWith({"mode=granular"});
    applySettings(patch, settings);
    patch.sources = {};
    std::ranges::copy(sources, patch.sources.begin());
    return patch;
}

} // namespace inkbell::test
