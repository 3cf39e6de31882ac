#pragma once

#include "Files/FileError.h"
#include "Models/Stroke/Stroke.h"

#include <filesystem>

namespace inkbell {

/// Reads a stroke from CSV or gesture XML, ready to play: pixels are fitted to the surface. Throws FileError.
Stroke readStroke(const std::filesystem::path& path);

} // namespace inkbell
