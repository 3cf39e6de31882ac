#pragma once

#include "Files/Disk.h"

#include <cstdint>
#include <fstream>

namespace inkbell {
struct Snapshot;
}

namespace inkbell::cli {

/// Streams a row of CSV for each snapshot into a pending file, which must outlive it.
class Trace {
public:
    explicit Trace(const PendingFile& destination);

    /// Passes over a snapshot that it has seen.
    void add(double seconds, const Snapshot& snapshot);

    /// Call before the file is committed.
    void finish();

private:
    std::string name_;
    std::ofstream file_;
    std::uint64_t serial_ = 0;
};

} // namespace inkbell::cli
