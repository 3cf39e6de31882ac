#pragma once

#include "Files/PatchFile.h"

#include <optional>

namespace inkbell {

struct InstanceSettings;

/// A file that has been read, as the change that it makes to whatever patch is playing by then.
struct FileEdit {
    std::function<void(Patch&)> apply; ///< throws FileError if the patch has no room
    Warnings warnings;
    std::function<void(InstanceSettings&)> setUp{}; ///< for a file that is the instance's, and not the patch's
};

/// Slow. Throws FileError.
FileEdit readFileEdit(const std::filesystem::path& path, std::optional<int> sourceSlot, const Progress& progress);

} // namespace inkbell
