#pragma once

#include "Engines/Granular/SampleTables.h"

#include <memory>
#include <span>
#include <string_view>

namespace inkbell {

struct FactorySource {
    std::string_view id; ///< as patches store it
    std::string_view name;
};

std::span<const FactorySource> factorySources();

/// Null for an unknown id. Each is synthesised once for the whole process; the pitched ones sound at note 60.
std::shared_ptr<const SampleTables> factorySource(std::string_view id);

} // namespace inkbell
