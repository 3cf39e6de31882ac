#include "Support/TestData.h"

#include <cstdlib>
#include <iostream>

namespace inkbell::test {

void reportSkip(std::string_view reason) {
    std::cout << "SKIPPED: " << reason << '\n';
}

std::optional<std::filesystem::path> testData(std::string_view folder) {
    const char* root = std::getenv("INKBELL_TEST_DATA");
    if (root == nullptr || *root == '\0') {
        reportSkip("INKBELL_TEST_DATA is not set");
        return std::nullopt;
    }
    return std::filesystem::path(root) / folder;
}

} // namespace inkbell::test
