#pragma once

#include "Engines/Markov/MarkovEngine.h"
#include "Support/Measure.h"

#include <functional>

namespace inkbell::test {

/// One grain for each list of frequencies, each leading to the next and the last to the first.
inline Chain ringChain(const std::vector<std::vector<float>>& frequencies) {
    const std::size_t size = frequencies.size();
    Chain chain{{}, std::vector<float>(size * size)};
    for (std::size_t i = 0; i < size; ++i) {
        auto& grain = chain.grains.emplace_back();
        for (const float hz : frequencies[i])
            grain.push_back({hz, 1, 1});
        chain.transitions[i * size + (i + 1) % size] = 1;
    }
    return chain;
}

/// One note of the Markov engine.
class MarkovRig {
public:
    explicit MarkovRig(Chain first, double rate = testRate, NoteStart start = {0, 1, 7}) : rate_(rate) {
        replace(std::move(first));
        settings.width = 0;
        engine.prepare(rate);
        engine.start(0, start);
    }

    /// Frees the old chain, as an edit does.
    void replace(Chain next) {
        chain_ = std::make_unique<Chain>(std::move(next));
        settings.chain = chain_.get();
        ++settings.chainVersion;
    }

    /// `beforeBlock` is given the number of the block.
    Stereo playStereo(double seconds, const std::function<void(int)>& beforeBlock = {}) {
        Stereo sound;
        for (int block = 0; block < seconds * rate_ / blockFrames; ++block) {
            if (beforeBlock)
                beforeBlock(block);
            StereoBlock out;
            out.left.fill(1);
            alive = engine.render(0, settings, note, out);
            sound.left.insert(sound.left.end(), out.left.begin(), out.left.end());
            sound.right.insert(sound.right.end(), out.right.begin(), out.right.end());
        }
        return sound;
    }

    Samples play(double seconds, const std::function<void(int)>& beforeBlock = {}) {
        return playStereo(seconds, beforeBlock).left;
    }

    MarkovEngine engine;
    MarkovSettings settings;
    NoteState note;
    bool alive = true;

private:
    double rate_;
    std::unique_ptr<Chain> chain_;
};

/// The level near one frequency, in dBFS.
inline double toneDb(SampleSpan samples, double hz) {
    return Spectrum(samples).bandDb(hz - 60, hz + 60);
}

} // namespace inkbell::test
