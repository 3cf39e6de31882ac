#include "Files/Audio/RecordingCache.h"

#include <mutex>
#include <zlib.h>

namespace inkbell {
namespace {

struct Entry {
    std::weak_ptr<const Recording> recording;
    std::uint32_t checksum = 0;
};

struct Cache {
    std::mutex mutex;
    std::vector<Entry> entries;
};

Cache& cache() {
    static Cache instance;
    return instance;
}

} // namespace

std::uint32_t checksumOf(ByteSpan bytes) {
    return static_cast<std::uint32_t>(crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

std::uint32_t checksumOf(const std::shared_ptr<const Recording>& recording) {
    {
        const std::scoped_lock lock(cache().mutex);
        for (const Entry& entry : cache().entries)
            if (entry.recording.lock() == recording)
                return entry.checksum;
    }
    return checksumOf(recording->compressed);
}

void rememberRecording(const std::shared_ptr<const Recording>& recording) {
    const std::uint32_t checksum = checksumOf(recording->compressed);
    const std::scoped_lock lock(cache().mutex);
    std::erase_if(cache().entries, [](const Entry& entry) { return entry.recording.expired(); });
    cache().entries.push_back({recording, checksum});
}

std::vector<std::shared_ptr<const Recording>> recordingsInMemory(std::uint32_t checksum) {
    std::vector<std::shared_ptr<const Recording>> found;
    const std::scoped_lock lock(cache().mutex);
    for (const Entry& entry : cache().entries)
        if (auto recording = entry.recording.lock(); recording && entry.checksum == checksum)
            found.push_back(std::move(recording));
    return found;
}

} // namespace inkbell
