#include "Cli/Program.h"

#include "Files/Audio/AudioReader.h"
#include "Support/Catch.h"

#include <cstdlib>

#ifndef _WIN32
#include <sys/wait.h>
#endif

namespace inkbell::test {
namespace {

std::string takeFile(const std::filesystem::path& path) {
    std::string text;
    if (std::filesystem::file_size(path) > 0)
        text = asChars(readWholeFile(path, 10));
    std::filesystem::remove(path);
    std::erase(text, '\r');
    return text;
}

int exitCodeOf(const std::string& command) {
#ifdef _WIN32
    return _wsystem(pathFromUtf8('"' + command + '"').c_str());
#else
    const int status = std::system(command.c_str());
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
#endif
}

} // namespace

Ending Program::run(const std::string& arguments) const {
    const auto before = std::filesystem::current_path();
    std::filesystem::current_path(folder());
    const int exitCode = exitCodeOf("\"" INKBELL_CLI "\" " + arguments + " >output.txt 2>errors.txt");
    std::filesystem::current_path(before);
    return {exitCode, takeFile(*this / "output.txt"), takeFile(*this / "errors.txt")};
}

Stereo Program::render(const std::string& arguments) const {
    const Ending outcome = run("render -o out.wav " + arguments);
    INFO(arguments);
    INFO(outcome.errors);
    REQUIRE(outcome.errors.empty());
    REQUIRE(outcome.exitCode == 0);
    return readAudio("out.wav");
}

Stereo Program::readAudio(std::string_view name) const {
    AudioReader reader(*this / name);
    Stereo audio;
    while (reader.readFolded(audio.left, audio.right)) {
    }
    return audio;
}

} // namespace inkbell::test
