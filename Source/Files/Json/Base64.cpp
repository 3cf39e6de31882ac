#include "Files/Json/Base64.h"

#include <array>
#include <cstdint>

namespace inkbell {
namespace {

constexpr std::string_view alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::uint8_t noDigit = 0xff;

constexpr auto digits = [] {
    std::array<std::uint8_t, 256> table{};
    table.fill(noDigit);
    for (std::size_t digit = 0; digit < alphabet.size(); ++digit)
        table[static_cast<unsigned char>(alphabet[digit])] = static_cast<std::uint8_t>(digit);
    return table;
}();

} // namespace

std::string toBase64(ByteSpan bytes) {
    std::string text((bytes.size() + 2) / 3 * 4, '=');
    std::size_t next = 0;
    std::uint32_t bits = 0;
    unsigned held = 0;
    for (const std::byte byte : bytes) {
        bits = bits << 8U | std::to_integer<std::uint32_t>(byte);
        for (held += 8; held >= 6; held -= 6)
            text[next++] = alphabet[(bits >> (held - 6)) & 0x3fU];
    }
    if (held > 0)
        text[next] = alphabet[(bits << (6 - held)) & 0x3fU];
    return text;
}

std::optional<Bytes> fromBase64(std::string_view text) {
    text = text.substr(0, text.find_last_not_of('=') + 1);
    Bytes bytes(text.size() * 3 / 4);
    std::size_t next = 0;
    std::uint32_t bits = 0;
    unsigned held = 0;
    for (const unsigned char letter : text) {
        if (digits[letter] == noDigit)
            return std::nullopt;
        bits = bits << 6U | digits[letter];
        held += 6;
        if (held >= 8) {
            held -= 8;
            bytes[next++] = static_cast<std::byte>((bits >> held) & 0xffU);
        }
    }
    return bytes;
}

} // namespace inkbell
