#pragma once

#include <clocale>
#include <string>

#ifdef __APPLE__
#include <xlocale.h>
#endif

namespace inkbell {

/// While it lives, the C library reads numbers on this thread as the "C" locale does, whatever the host has set.
class PlainLocale {
public:
    PlainLocale();
    ~PlainLocale();
    PlainLocale(const PlainLocale&) = delete;
    PlainLocale& operator=(const PlainLocale&) = delete;

private:
#ifdef _WIN32
    int sharing_;
    std::string before_;
#else
    locale_t plain_;
    locale_t before_;
#endif
};

} // namespace inkbell
