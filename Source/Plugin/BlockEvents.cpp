#include "Plugin/BlockEvents.h"

#include "Graph/Instrument.h"

namespace inkbell {

namespace {

template <class Sample>
Sample* advanced(Sample* channel, int frames) {
    return channel != nullptr ? channel + frames : nullptr;
}

HostBlock partOf(HostBlock block, int startFrame, int endFrame, double sampleRate) {
    block.frames = endFrame - startFrame;
    if (block.songBeats)
        *block.songBeats += startFrame / sampleRate * block.beatsPerMinute / 60;
    block.inputLeft = advanced(block.inputLeft, startFrame);
    block.inputRight = advanced(block.inputRight, startFrame);
    block.outputLeft = advanced(block.outputLeft, startFrame);
    block.outputRight = advanced(block.outputRight, startFrame);
    return block;
}

bool isChannelMessage(const juce::MidiMessageMetadata& message) {
    return message.numBytes >= 2 && message.data[0] >= 0x80 && message.data[0] < 0xf0;
}

} // namespace

void BlockEvents::play(Instrument& instrument, const HostBlock& block, double sampleRate, const juce::MidiBuffer& midi,
                       LiveInput::Events live) {
    std::ranges::copy(live.midi, midi_.begin());
    std::size_t midiCount = live.midi.size();
    int startFrame = 0;

    const auto playUpTo = [&](int endFrame) {
        std::size_t penCount = 0;
        for (; penCount < live.pen.size() && live.pen[penCount].frame < endFrame; ++penCount) {
            pen_[penCount] = live.pen[penCount];
            pen_[penCount].frame -= startFrame;
        }
        live.pen = live.pen.subspan(penCount);

        HostBlock part = partOf(block, startFrame, endFrame, sampleRate);
        part.midi = {midi_.data(), std::exchange(midiCount, 0)};
        part.pen = {pen_.data(), penCount};
        instrument.process(part);
        startFrame = endFrame;
    };

    for (const juce::MidiMessageMetadata message : midi) {
        if (!isChannelMessage(message))
            continue;
        const int frame = std::clamp(message.samplePosition, 0, std::max(block.frames - 1, 0));
        if (midiCount == midi_.size())
            playUpTo(frame);
        const std::uint8_t data2 = message.numBytes > 2 ? message.data[2] : 0;
        midi_[midiCount++] = {frame - startFrame, message.data[0], message.data[1], data2};
    }
    playUpTo(block.frames);
}

} // namespace inkbell
