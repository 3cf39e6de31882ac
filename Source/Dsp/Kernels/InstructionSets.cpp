#include "Dsp/Kernels/InstructionSets.h"

#include "Dsp/Kernels/Targets.h"

#include <hwy/targets.h>

namespace inkbell {

std::vector<InstructionSet> availableInstructionSets() {
    std::vector<InstructionSet> sets;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets())
        sets.push_back({target, hwy::TargetName(target)});
    return sets;
}

ForcedInstructionSet::ForcedInstructionSet(const InstructionSet& set) {
    hwy::SetSupportedTargetsForTest(set.id);
}

ForcedInstructionSet::~ForcedInstructionSet() {
    hwy::SetSupportedTargetsForTest(0);
}

} // namespace inkbell
