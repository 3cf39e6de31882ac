#pragma once

// Debian 12 ships Catch 2; newer systems ship Catch 3.
#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
using Catch::Approx;
#else
#include <catch2/catch.hpp>
#endif

#include <filesystem>
#include <string>

/// Catch would use the path's narrow form, which on Windows throws for a letter outside the code page.
template <>
struct Catch::StringMaker<std::filesystem::path> {
    static std::string convert(const std::filesystem::path& path) {
        const std::u8string text = path.u8string();
        return {text.begin(), text.end()};
    }
};
