#include "Cli/Terminal.h"

#include <algorithm>
#include <csignal>
#include <cstdio>

#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif

namespace inkbell::cli {
namespace {

using Clock = std::chrono::steady_clock;
constexpr std::chrono::milliseconds refreshInterval{200};

volatile std::sig_atomic_t interrupted = 0;

bool errorsGoToTerminal() {
#ifdef _WIN32
    return _isatty(_fileno(stderr)) != 0;
#else
    return isatty(STDERR_FILENO) != 0;
#endif
}

std::size_t letterCount(std::string_view utf8) {
    return static_cast<std::size_t>(
        std::ranges::count_if(utf8, [](unsigned char byte) { return (byte & 0xc0U) != 0x80; }));
}

/// Names come from files, which could hold line breaks or a terminal's escape codes.
std::string onOneLine(std::string_view text) {
    std::string line(text);
    std::ranges::replace_if(line, [](unsigned char letter) { return letter < ' '; }, ' ');
    return line;
}

} // namespace

void print(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stdout);
}

void printTable(const std::vector<std::vector<std::string>>& rows) {
    std::vector<std::size_t> widths;
    for (const auto& row : rows) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column)
            widths[column] = std::max(widths[column], letterCount(row[column]));
    }
    for (const auto& row : rows) {
        std::string line;
        for (std::size_t column = 0; column < row.size(); ++column)
            line.append(onOneLine(row[column])).append(widths[column] - letterCount(row[column]) + 2, ' ');
        line.erase(line.find_last_not_of(' ') + 1);
        print(line + '\n');
    }
}

void report(std::string_view message) {
    std::fprintf(stderr, "inkbell-cli: %s\n", onOneLine(message).c_str());
}

void warn(std::string_view message) {
    report("warning: " + std::string(message));
}

void catchInterrupts() {
    for (const int signal : {SIGINT, SIGTERM})
        std::signal(signal, [](int) { interrupted = 1; });
}

bool wasInterrupted() {
    return interrupted != 0;
}

ProgressLine::ProgressLine(std::string label)
    : label_(std::move(label)), onTerminal_(errorsGoToTerminal()), due_(Clock::now() + refreshInterval) {}

ProgressLine::~ProgressLine() {
    if (shown_)
        std::fprintf(stderr, "\r%s\r", std::string(label_.size() + 8, ' ').c_str());
}

bool ProgressLine::show(double share) {
    if (onTerminal_ && Clock::now() >= due_) {
        std::fprintf(stderr, "\r%s %3d%%", label_.c_str(), static_cast<int>(100 * std::min(share, 1.0)));
        shown_ = true;
        due_ = Clock::now() + refreshInterval;
    }
    return !wasInterrupted();
}

} // namespace inkbell::cli
