#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace inkbell {

/// JSON to be written for people to read: members keep their order, floats are as short as they can be, and
/// whatever fits on a line stays on one.
class JsonValue {
public:
    JsonValue() = default;
    JsonValue(std::string_view text);
    JsonValue(const std::string& text) : JsonValue(std::string_view(text)) {}
    JsonValue(const char* text) : JsonValue(std::string_view(text)) {}
    JsonValue(float number);
    JsonValue(double number);
    JsonValue(bool truth) : literal_(truth ? "true" : "false") {}

    template <std::integral Whole>
    JsonValue(Whole number) : literal_(std::to_string(number)) {}

    static JsonValue object() { return JsonValue(Kind::object); }
    static JsonValue list() { return JsonValue(Kind::list); }

    template <class Range>
    static JsonValue listOf(const Range& range) {
        JsonValue all = list();
        for (const auto& item : range)
            all.add(item);
        return all;
    }

    /// For a list, and for an object.
    void add(JsonValue item) { items_.push_back(std::move(item)); }
    void add(std::string_view key, JsonValue member);

    /// Ends with a line break.
    std::string text() const;

private:
    enum class Kind { literal, list, object };

    explicit JsonValue(Kind kind) : kind_(kind), literal_() {}

    std::size_t widthOnOneLine() const;
    void print(std::string& out, std::size_t indent) const;

    Kind kind_ = Kind::literal;
    std::string literal_ = "null";
    std::string label_; ///< of a member: its key and the colon
    std::vector<JsonValue> items_;
};

} // namespace inkbell
