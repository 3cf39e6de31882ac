#pragma once

#include <cstdint>

namespace inkbell {

/// While one lives, this thread treats denormal numbers as zero, so that a dying tail costs no more than a loud one.
class FlushDenormals {
public:
    FlushDenormals();
    ~FlushDenormals();
    FlushDenormals(const FlushDenormals&) = delete;
    FlushDenormals& operator=(const FlushDenormals&) = delete;

private:
    std::uint64_t previous_;
};

} // namespace inkbell
