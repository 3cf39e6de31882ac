#include "Dsp/Kernels/Grains.h"
#include "Dsp/Kernels/InstructionSets.h"
#include "Dsp/Kernels/Memberships.h"
#include "Dsp/Kernels/Mixing.h"
#include "Dsp/Kernels/Partials.h"
#include "Dsp/Kernels/Polyphase.h"
#include "Dsp/Kernels/Resonators.h"
#include "Dsp/Random.h"

#include <benchmark/benchmark.h>

#include <algorithm>
#include <string>

// Each kernel on each instruction set that this processor has, the scalar one last.

using namespace inkbell;

namespace {

constexpr GrainMix mix{-0.5f, 1e-3f, 0.7f, 0.3f};

/// One call of `work` does `items` of whatever the name counts.
template <class Work>
void add(const std::string& name, int items, const Work& work) {
    for (const InstructionSet& set : availableInstructionSets()) {
        const auto run = [=, work = work](benchmark::State& state) mutable {
            const ForcedInstructionSet forced(set);
            while (state.KeepRunning()) {
                work();
                benchmark::ClobberMemory();
            }
            state.counters["each"] = {static_cast<double>(items),
                                      benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
        };
        // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library owns it
        benchmark::RegisterBenchmark((name + "/" + std::string(set.name)).c_str(), run);
    }
}

void addModal() {
    constexpr int modes = 64;
    std::vector<ModePack> packs(modes / modesPerPack);
    const std::vector radians(modes, 0.3);
    const std::vector damping(modes, 1e-4);
    tuneResonators(packs, radians, damping);
    for (ModePack& pack : packs)
        pack.drive.fill(1);

    add("resonators, per mode and frame", modes * blockFrames, [=, force = Random(1).noise()]() mutable {
        std::array<ModePack*, modes / modesPerPack> pointers{};
        std::ranges::transform(packs, pointers.begin(), [](ModePack& pack) { return &pack; });
        StereoBlock out;
        runResonators(pointers, force, out.left, out.right);
    });
    add("tuning, per mode", modes, [=]() mutable { tuneResonators(packs, radians, damping); });
    add("powers, per mode", modes, [logs = Random(1).noise()] {
        MonoBlock powers;
        raiseToPower(logs, 0.3f, powers);
    });
}

void addGranular() {
    constexpr int count = 16;
    static const std::vector<float> table(grainReadFrames, 0.3f);
    for (const auto& [name, format] :
         {std::pair("mono", SampleFormat::mono16), std::pair("stereo", SampleFormat::stereo16),
          std::pair("live", SampleFormat::monoFloat)}) {
        const SampledGrain grain{std::as_bytes(std::span(table)).data(), format, 0.4f, 2.2f, mix};
        add(name + std::string(" grains, per grain and frame"), count * blockFrames,
            [grains = std::vector(count, grain)] {
                StereoBlock out;
                addSampledGrains(grains, out);
            });
    }
    add("FM grains, per grain and frame", count * blockFrames,
        [grains = std::vector(count, ToneGrain{0.3f, 0.01f, 1, 0.2f, 0.02f, 2, mix})] {
            StereoBlock out;
            addToneGrains(grains, out);
        });
    add("polyphase, per tap", 64 * blockFrames, [filter = PolyphaseFilter{2, 1, 64, std::vector(128, 0.01f)}] {
        MonoBlock out;
        runPolyphase(filter, table.data(), 0, out);
    });
}

void addMarkov() {
    PartialBank bank{.count = PartialBank::capacity};
    bank.step.fill(0.01f);
    bank.target.fill(0.1f);
    add("partials, per partial and frame", bank.count * blockFrames, [bank]() mutable {
        StereoBlock out;
        addPartials(bank, mix, out);
    });
    SetValues row;
    row.fill(0.5f);
    add("memberships, per pair", 32 * 64,
        [rows = std::vector(32, row)] { benchmark::DoNotOptimize(sumPairs(Pairing::contrast, rows, rows, 3)); });
}

void addMixing() {
    static const StereoBlock sound{Random(1).noise(), Random(2).noise()};
    static StereoBlock out;
    add("noise, per frame", blockFrames, [] { fillWithNoise(out.left, 1, 1); });
    add("ramp, per frame", blockFrames, [] { scaleByRamp(out.left, 1, 1); });
    add("mid and side, per frame", blockFrames, [] { decodeMidSide(sound.left, sound.right, 0, 1, out); });
    add("mixing, per frame", blockFrames, [] { mixInto(out, sound, sound.left); });
}

} // namespace

int main(int argc, char** argv) {
    benchmark::Initialize(&argc, argv);
    addModal();
    addGranular();
    addMarkov();
    addMixing();
    benchmark::RunSpecifiedBenchmarks();
}
