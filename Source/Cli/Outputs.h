#pragma once

#include "Cli/Commands.h"
#include "Files/Audio/AudioWriter.h"

namespace inkbell {
struct Patch;
}

namespace inkbell::cli {

/// From the name of -o, with --bits and --rate.
AudioFormat audioFormat(const RenderOptions& options);

/// Throws UsageError if an output is also an input, a file that the patch refers to, or another output.
void refuseOverwriting(const RenderOptions& options, const Patch& patch);

} // namespace inkbell::cli
