#include "Files/FileError.h"
#include "Files/Limits.h"
#include "Files/StrokeFormats.h"
#include "Files/Text.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace inkbell {
namespace {

using Fields = std::vector<std::string_view>;

enum Column { timeColumn, xColumn, yColumn, pressureColumn, columnCount };
constexpr std::array<std::string_view, columnCount> columnNames{"t", "x", "y", "pressure"};
constexpr std::size_t absent = std::string_view::npos;

struct Header {
    char separator = ',';
    std::size_t width = 0;
    std::array<std::size_t, columnCount> places{absent, absent, absent, absent};
    std::array<double, columnCount> divisors{1, 1, 1, 1};
    std::string_view repeated; ///< a column that is there twice
};

std::string_view unquoted(std::string_view field) {
    field = trimmed(field);
    if (field.size() >= 2 && (field.front() == '"' || field.front() == '\'') && field.back() == field.front())
        return trimmed(field.substr(1, field.size() - 2));
    return field;
}

/// Empty fields at the end, which spreadsheets leave, are dropped.
Fields splitFields(std::string_view line, char separator) {
    Fields fields;
    bool quoted = false;
    for (std::size_t start = 0, at = 0; at <= line.size(); ++at) {
        if (at == line.size() || (line[at] == separator && !quoted)) {
            if (separator != ' ' || at > start)
                fields.push_back(unquoted(line.substr(start, at - start)));
            start = at + 1;
        } else if (line[at] == '"') {
            quoted = !quoted;
        }
    }
    while (!fields.empty() && fields.back().empty())
        fields.pop_back();
    return fields;
}

struct Heading {
    Column column;
    double divisor = 1;
};

/// Reads "t", "Time (ms)", "pos_x", "X [px]", "Pressure %" and the like.
std::optional<Heading> readHeading(std::string_view field) {
    const std::string lower = lowerCase(field);
    Fields words = splitWords(lower, " _-./#()[]");
    const auto take = [&](std::initializer_list<std::string_view> names) {
        return std::erase_if(words, [&](auto word) { return std::ranges::find(names, word) != names.end(); }) > 0;
    };
    take({"in", "pen", "pos", "position", "px", "pixels", "mm", "cm"});
    std::optional<Heading> heading;
    const bool isTime = take({"t", "time", "timestamp", "s", "sec", "secs", "seconds"});
    if (take({"ms", "msec", "millis", "milliseconds", "timems", "timestampms"}))
        heading = {timeColumn, 1e3};
    else if (take({"us", "µs", "microseconds"}))
        heading = {timeColumn, 1e6};
    else if (isTime)
        heading = {timeColumn};
    else if (take({"x"}))
        heading = {xColumn};
    else if (take({"y"}))
        heading = {yColumn};
    else if (take({"pressure", "p", "force"}))
        heading = {pressureColumn, take({"%", "percent"}) ? 100.0 : 1.0};
    return words.empty() ? heading : std::nullopt;
}

std::optional<Header> readHeader(std::string_view line) {
    if (const std::string_view content = trimmed(line); content.starts_with('#'))
        line = content.substr(1);
    for (const char separator : {',', ';', '\t', '|', ' '}) {
        const Fields fields = splitFields(line, separator);
        Header header;
        header.separator = separator;
        header.width = fields.size();
        for (std::size_t place = 0; place < fields.size(); ++place)
            if (const auto heading = readHeading(fields[place])) {
                if (header.places[heading->column] != absent)
                    header.repeated = columnNames[heading->column];
                header.places[heading->column] = place;
                header.divisors[heading->column] = heading->divisor;
            }
        if (std::max({header.places[timeColumn], header.places[xColumn], header.places[yColumn]}) != absent)
            return header;
    }
    return std::nullopt;
}

/// Leaves `lines` at the header. Of several, the last before the numbers counts, as a title can read like one.
std::optional<Header> findHeader(LineReader& lines) {
    constexpr std::size_t mostTitleLines = 200;
    std::optional<Header> found;
    for (LineReader ahead = lines; const auto line = ahead.next();) {
        if (const auto header = readHeader(*line)) {
            found = header;
            lines = ahead;
        } else if (found || ahead.number() > mostTitleLines) {
            break;
        }
    }
    return found;
}

/// Spreadsheets also start their errors with "#", as in #N/A, and a row that holds one must not just vanish.
bool isComment(const Fields& fields, const Header& header) {
    const std::string_view first = fields.front();
    const bool couldBeError = fields.size() == header.width && first.size() > 1 && first[1] >= 'A' && first[1] <= 'Z';
    return first.starts_with('#') && !couldBeError;
}

/// Watches a column for numbers such as 1,250, which may mean either one and a quarter or over a thousand.
struct Grouping {
    std::string_view example;
    std::size_t line = 0;
    bool hasPlainDecimals = false;
    double largestWhole = 0;
    double largestMarked = 0;

    void note(std::string_view field, double value, std::size_t fieldLine) {
        const std::size_t mark = field.find_first_of(".,");
        double& largest = mark == absent ? largestWhole : largestMarked;
        largest = std::max(largest, std::abs(value));
        if (mark == absent)
            return;
        if (field.size() - mark != 4 || std::abs(value) < 1 || std::abs(value) >= 1000) {
            hasPlainDecimals = true;
        } else if (line == 0) {
            example = field;
            line = fieldLine;
        }
    }
};

class RowReader {
public:
    RowReader(const Header& header, std::string_view file) : header_(header), file_(file) {}

    StrokeRow read(const Fields& fields, std::size_t line) {
        if (fields.size() > header_.width)
            throw FileError(file_,
                            "there are " + std::to_string(fields.size()) + " values under " +
                                std::to_string(header_.width) + " headings",
                            line);
        return {value(fields, timeColumn, line), value(fields, xColumn, line), value(fields, yColumn, line),
                header_.places[pressureColumn] == absent ? defaultPressure : value(fields, pressureColumn, line), line};
    }

    /// Refuses where decimals make no sense: a pen that reports faster than any does, or leaps a hundredfold.
    void checkGrouping(const std::vector<StrokeRow>& rows) const {
        for (const Column column : {timeColumn, xColumn, yColumn, pressureColumn}) {
            const Grouping& seen = groupings_[column];
            if (seen.line == 0 || seen.hasPlainDecimals)
                continue;
            const double seconds = rows.back().seconds - rows.front().seconds;
            const bool tooFast =
                header_.divisors[column] > 1 && seconds < 0.0009 * static_cast<double>(rows.size() - 1);
            if (column == timeColumn ? tooFast : seen.largestWhole > 100 * seen.largestMarked)
                throw FileError(file_, inQuotes(seen.example) + " seems to group thousands" + groupingAdvice,
                                seen.line);
        }
    }

private:
    static constexpr const char* groupingAdvice = "; save the file without thousands separators";

    double value(const Fields& fields, Column column, std::size_t line) {
        const std::size_t place = header_.places[column];
        if (place >= fields.size() || fields[place].empty())
            throw FileError(file_, "there is no value for " + std::string(columnNames[column]), line);
        const std::string_view field = fields[place];
        const auto number = parseNumber(field);
        if (!number)
            throw FileError(file_, std::string(columnNames[column]) + " is " + inQuotes(field) + ", not a number",
                            line);
        if (const std::size_t mark = field.find_first_of(".,"); mark != absent) {
            // One of the two marks must then group thousands, and reading it as a decimal would be wrong by as much.
            if (decimalMark_ != 0 && decimalMark_ != field[mark])
                throw FileError(file_, "decimal points and commas are mixed, at " + inQuotes(field) + groupingAdvice,
                                line);
            decimalMark_ = field[mark];
        }
        groupings_[column].note(field, *number, line);
        return *number / header_.divisors[column];
    }

    Header header_;
    std::string_view file_;
    char decimalMark_ = 0;
    std::array<Grouping, columnCount> groupings_{};
};

} // namespace

bool hasStrokeHeader(std::string_view text) {
    LineReader lines(text);
    return findHeader(lines).has_value();
}

std::vector<StrokeRow> parseStrokeTable(std::string_view text, std::string_view file) {
    LineReader lines(text);
    const auto header = findHeader(lines);
    if (!header)
        throw FileError(file, "is not a stroke: it has no header that names the columns t, x and y");
    if (!header->repeated.empty())
        throw FileError(file, "more than one column could be " + std::string(header->repeated), lines.number());

    RowReader reader(*header, file);
    std::vector<StrokeRow> rows;
    for (auto line = lines.next(); line && rows.size() <= maxStrokePoints; line = lines.next()) {
        const Fields fields = splitFields(*line, header->separator);
        if (!fields.empty() && !isComment(fields, *header))
            rows.push_back(reader.read(fields, lines.number()));
    }
    reader.checkGrouping(rows);
    return rows;
}

} // namespace inkbell
