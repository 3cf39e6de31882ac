#include "Dsp/FlushDenormals.h"

#if defined(__SSE__) || defined(_M_X64)
#include <xmmintrin.h>
#elif defined(_M_ARM64)
#include <float.h>
#endif

namespace inkbell {
namespace {

#if defined(__SSE__) || defined(_M_X64)
constexpr std::uint64_t flushBits = 0x8040; // flush-to-zero and denormals-are-zero

std::uint64_t readMode() {
    return _mm_getcsr();
}

void writeMode(std::uint64_t mode) {
    _mm_setcsr(static_cast<unsigned>(mode));
}
#elif defined(_M_ARM64)
// MSVC has no inline assembly here.
constexpr std::uint64_t flushBits = _DN_FLUSH;

std::uint64_t readMode() {
    unsigned mode = 0;
    _controlfp_s(&mode, 0, 0);
    return mode;
}

void writeMode(std::uint64_t mode) {
    unsigned result = 0;
    _controlfp_s(&result, static_cast<unsigned>(mode), _MCW_DN);
}
#elif defined(__aarch64__)
constexpr std::uint64_t flushBits = 1U << 24U;

std::uint64_t readMode() {
    std::uint64_t mode = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
}

void writeMode(std::uint64_t mode) {
    __asm__ volatile("msr fpcr, %0" : : "r"(mode));
}
#else
constexpr std::uint64_t flushBits = 0;

std::uint64_t readMode() {
    return 0;
}

void writeMode(std::uint64_t /*mode*/) {}
#endif

} // namespace

FlushDenormals::FlushDenormals() : previous_(readMode()) {
    writeMode(previous_ | flushBits);
}

FlushDenormals::~FlushDenormals() {
    writeMode(previous_);
}

} // namespace inkbell
