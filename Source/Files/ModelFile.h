#pragma once

#include "Engines/Modal/ModalModel.h"
#include "Files/FileError.h"

#include <filesystem>

namespace inkbell {

/// Reads the active modes of a JASS `.sy` file with its scales applied, named after the file. Throws FileError.
ModalModel readModel(const std::filesystem::path& path);

/// Judges the start of a decoded text.
bool looksLikeModel(std::string_view text);

} // namespace inkbell
