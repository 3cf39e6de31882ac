#include "Files/Audio/Recorder.h"

#include "Files/Audio/TakeWriter.h"

#include <chrono>
#include <cmath>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace inkbell {

struct Recorder::Writing {
    Writing(OutputTap& source, const std::filesystem::path& folder, const std::string& stem, double rate)
        : tap(source), writer(folder, stem, static_cast<int>(std::lround(rate))), sampleRate(rate),
          lostBefore(source.lostFrames()) {
        // The last take may have left a block behind.
        tap.read(samples);
        take.files = writer.files();
        thread = std::thread([this] { run(); });
    }

    void run() {
        try {
            for (bool last = false; !last;) {
                last = waitForMore();
                tap.read(samples);
                writer.write(samples);
                const std::scoped_lock lock(mutex);
                take.files = writer.files();
                take.seconds += static_cast<double>(samples.size()) / (2 * sampleRate);
                take.lostSeconds = static_cast<double>(tap.lostFrames() - lostBefore) / sampleRate;
            }
            writer.finish();
        } catch (const std::exception& error) {
            const std::scoped_lock lock(mutex);
            take.error = error.what();
        }
    }

    /// Returns whether the take is ending.
    bool waitForMore() {
        std::unique_lock lock(mutex);
        return woken.wait_for(lock, std::chrono::milliseconds(50), [this] { return ending; });
    }

    OutputTap& tap;
    TakeWriter writer;
    const double sampleRate;
    const std::uint64_t lostBefore;
    std::vector<float> samples;
    std::thread thread;

    std::mutex mutex;
    std::condition_variable woken;
    bool ending = false;
    Take take;
};

Recorder::Recorder(std::size_t bufferFrames) : tap_(bufferFrames) {}

Recorder::~Recorder() {
    stop();
}

void Recorder::start(const std::filesystem::path& folder, const std::string& stem, double sampleRate) {
    stop();
    writing_ = std::make_unique<Writing>(tap_, folder, stem, sampleRate);
    sampleRate_ = sampleRate;
    tap_.setOpen(true);
}

Recorder::Take Recorder::stop() {
    if (writing_ == nullptr)
        return {};
    tap_.setOpen(false);
    const std::unique_ptr<Writing> ended = std::move(writing_);
    {
        const std::scoped_lock lock(ended->mutex);
        ended->ending = true;
    }
    ended->woken.notify_one();
    ended->thread.join();
    return ended->take;
}

Recorder::Take Recorder::progress() const {
    if (writing_ == nullptr)
        return {};
    const std::scoped_lock lock(writing_->mutex);
    return writing_->take;
}

void Recorder::write(const float* left, const float* right, int frames, double sampleRate) {
    if (sampleRate == sampleRate_)
        tap_.write(left, right, frames);
}

} // namespace inkbell
