#pragma once

#include <array>
#include <cmath>
#include <cstdint>

/// Greys carry structure and colour carries meaning. Each is 0xAARRGGBB.
namespace inkbell::editor::palette {

inline constexpr std::uint32_t window = 0xff131418;
inline constexpr std::uint32_t panel = 0xff1d2026;
inline constexpr std::uint32_t well = 0xff14161a;
inline constexpr std::uint32_t raised = 0xff282c34;
inline constexpr std::uint32_t line = 0xff343944;
inline constexpr std::uint32_t text = 0xffece9e2;
inline constexpr std::uint32_t dimText = 0xff9aa0ab;
inline constexpr std::uint32_t ink = 0xff1b2233;
inline constexpr std::uint32_t alarm = 0xffff8478;
inline constexpr std::uint32_t agents = 0xffa5d172;

/// In the order of EngineKind.
inline constexpr std::array<std::uint32_t, 4> engines{0xfff5a742, 0xff5bc8c0, 0xfff08a80, 0xffa996f2};

/// Grain sources take these in turn.
inline constexpr std::array<std::uint32_t, 8> sources{0xfff5a742, 0xff5bc8c0, 0xfff08a80, 0xffa996f2,
                                                      0xffa5d172, 0xff6fb3f2, 0xffe891cf, 0xffe6d36c};

/// Relative luminance, as WCAG 2 defines it.
inline double luminance(std::uint32_t colour) {
    const auto linear = [colour](unsigned shift) {
        const double level = ((colour >> shift) & 0xffU) / 255.0;
        return level <= 0.04045 ? level / 12.92 : std::pow((level + 0.055) / 1.055, 2.4);
    };
    return 0.2126 * linear(16) + 0.7152 * linear(8) + 0.0722 * linear(0);
}

inline double contrast(std::uint32_t first, std::uint32_t second) {
    const double ratio = (luminance(first) + 0.05) / (luminance(second) + 0.05);
    return ratio < 1 ? 1 / ratio : ratio;
}

} // namespace inkbell::editor::palette
