#include "Files/Json/PlainLocale.h"

namespace inkbell {

#ifdef _WIN32

PlainLocale::PlainLocale()
    : sharing_(_configthreadlocale(_ENABLE_PER_THREAD_LOCALE)), before_(std::setlocale(LC_NUMERIC, nullptr)) {
    std::setlocale(LC_NUMERIC, "C");
}

PlainLocale::~PlainLocale() {
    std::setlocale(LC_NUMERIC, before_.c_str());
    _configthreadlocale(sharing_);
}

#else

// Should newlocale() fail, uselocale() is given null, and then changes nothing.
PlainLocale::PlainLocale() : plain_(newlocale(LC_ALL_MASK, "C", nullptr)), before_(uselocale(plain_)) {}

PlainLocale::~PlainLocale() {
    uselocale(before_);
    if (plain_ != nullptr)
        freelocale(plain_);
}

#endif

} // namespace inkbell
