#include "Plugin/Osc/OscPacket.h"

#include <cmath>
#include <cstring>
#include <lo/lo.h>
#include <memory>

namespace inkbell {
namespace {

constexpr std::string_view bundleMark{"#bundle\0", 8};
constexpr std::size_t bundleHeaderBytes = 16;
constexpr std::size_t wordBytes = 4;

struct FreeMessage {
    void operator()(lo_message message) const { lo_message_free(message); }
};
using OwnedMessage = std::unique_ptr<std::remove_pointer_t<lo_message>, FreeMessage>;

/// Arguments lie on words, which is not enough for those of 8 bytes to be read in place.
template <class Number>
double numberAt(const void* argument) {
    Number number{};
    std::memcpy(&number, argument, sizeof number);
    return static_cast<double>(number);
}

OscArgument argumentOf(char type, const void* argument) {
    switch (type) {
    case LO_INT32:
        return numberAt<std::int32_t>(argument);
    case LO_INT64:
        return numberAt<std::int64_t>(argument);
    case LO_FLOAT:
        return numberAt<float>(argument);
    case LO_DOUBLE:
        return numberAt<double>(argument);
    case LO_STRING:
    case LO_SYMBOL:
        return std::string(static_cast<const char*>(argument));
    default:
        return type == LO_TRUE ? 1.0 : 0.0;
    }
}

std::optional<OscMessage> decodeMessage(ByteSpan bytes) {
    const std::string_view text = asChars(bytes);
    const std::size_t addressEnd = text.find('\0');
    if (!text.starts_with('/') || addressEnd == std::string_view::npos)
        return std::nullopt;
    std::string_view types = text.substr((addressEnd / wordBytes + 1) * wordBytes);
    types = types.substr(0, types.find('\0'));
    if (!types.starts_with(','))
        return std::nullopt;
    // No address takes the other types, and liblo trusts a blob's stated length too far.
    types.remove_prefix(1);
    if (types.find_first_not_of("ihfdsSTF") != std::string_view::npos)
        return OscMessage();

    Bytes copy(bytes.begin(), bytes.end()); // liblo asks for bytes that it may write
    const OwnedMessage parsed(lo_message_deserialise(copy.data(), copy.size(), nullptr));
    if (!parsed)
        return std::nullopt;
    OscMessage message{std::string(text.substr(0, addressEnd)), {}};
    lo_arg* const* arguments = lo_message_get_argv(parsed.get());
    for (std::size_t k = 0; k < types.size(); ++k) {
        message.arguments.push_back(argumentOf(types[k], arguments[k]));
        if (const double* number = std::get_if<double>(&message.arguments.back()); number && !std::isfinite(*number))
            return OscMessage();
    }
    return message;
}

// liblo opens bundles only inside its own server, which cannot be kept to the loopback address.
bool decodeElement(ByteSpan bytes, std::size_t depth, std::vector<OscMessage>& messages) {
    if (bytes.size() % wordBytes != 0)
        return false;
    if (!asChars(bytes).starts_with(bundleMark)) {
        auto message = messages.size() < maxOscMessagesInPacket ? decodeMessage(bytes) : std::nullopt;
        if (message)
            messages.push_back(std::move(*message));
        return message.has_value();
    }
    if (depth == maxOscBundleDepth || bytes.size() < bundleHeaderBytes)
        return false;
    for (ByteSpan rest = bytes.subspan(bundleHeaderBytes); !rest.empty();) {
        std::size_t length = 0;
        for (const std::byte byte : rest.first(wordBytes))
            length = length * 256 + std::to_integer<std::size_t>(byte);
        rest = rest.subspan(wordBytes);
        if (length > rest.size() || !decodeElement(rest.first(length), depth + 1, messages))
            return false;
        rest = rest.subspan(length);
    }
    return true;
}

} // namespace

std::optional<std::vector<OscMessage>> decodeOsc(ByteSpan packet) {
    std::vector<OscMessage> messages;
    return decodeElement(packet, 0, messages) ? std::optional(std::move(messages)) : std::nullopt;
}

Bytes encodeOsc(const OscMessage& message) {
    const OwnedMessage built(lo_message_new());
    for (const OscArgument& argument : message.arguments) {
        if (const double* number = std::get_if<double>(&argument))
            lo_message_add_float(built.get(), static_cast<float>(*number));
        else
            lo_message_add_string(built.get(), std::get<std::string>(argument).c_str());
    }
    Bytes bytes(lo_message_length(built.get(), message.address.c_str()));
    lo_message_serialise(built.get(), message.address.c_str(), bytes.data(), nullptr);
    return bytes;
}

} // namespace inkbell
