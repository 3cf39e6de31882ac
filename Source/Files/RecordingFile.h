#pragma once

#include "Files/FileError.h"
#include "Files/Progress.h"
#include "Graph/Recording.h"

#include <filesystem>

namespace inkbell {

/// Reads any audio file as a grain source, named after the file. Slow, so not for the message thread.
/// Throws FileError, which is a LoadCancelled if `progress` asked for that.
std::shared_ptr<const Recording> loadRecording(const std::filesystem::path& path, const Progress& progress = {});

} // namespace inkbell
