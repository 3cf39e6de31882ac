#pragma once

#include <ctime>

namespace inkbell::bench {

inline double threadSeconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

/// The CPU time that this thread spends on the action.
template <class Action>
double secondsOf(Action action) {
    const double start = threadSeconds();
    action();
    return threadSeconds() - start;
}

} // namespace inkbell::bench
