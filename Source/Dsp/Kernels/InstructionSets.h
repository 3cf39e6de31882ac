#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace inkbell {

/// Every kernel is compiled for several instruction sets, and runs on the best that the processor has.
struct InstructionSet {
    std::int64_t id;
    std::string_view name;
};

/// Those that this processor can run, best first.
std::vector<InstructionSet> availableInstructionSets();

/// For tests and benchmarks: while one lives, every kernel in the process runs on the given set.
class ForcedInstructionSet {
public:
    explicit ForcedInstructionSet(const InstructionSet& set);
    ~ForcedInstructionSet();
    ForcedInstructionSet(const ForcedInstructionSet&) = delete;
    ForcedInstructionSet& operator=(const ForcedInstructionSet&) = delete;
};

} // namespace inkbell
