#pragma once

#include "Cli/Commands.h"
#include "Files/Audio/AudioWriter.h"

namespace inkbell {
struct Patch;
}

namespace inkbell::cli {

/// From the name of -o, with --bits and --rate.
AudioFormat audioFormat(const RenderOptions& options);

/// Of the finished audio, as it was written.
void drawSpectrogram(const PendingFile& audio, const PendingFile& picture);

/// Throws UsageError if the output's name is empty, or is the input's file.
void protectInput(const std::string& option, const std::string& output, const std::string& input);

/// Throws UsageError if a patch that is written there would replace a file of another kind.
void protectOtherKinds(const std::string& option, const std::string& patchFile);

/// Throws UsageError if an output is misnamed, or is also an input, a file that the patch refers to, or another output.
void refuseOverwriting(const RenderOptions& options, const Patch& patch);

} // namespace inkbell::cli
