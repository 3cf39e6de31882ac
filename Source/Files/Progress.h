#pragma once

#include <functional>

namespace inkbell {

/// Is told what share of a job is done, from 0 to 1, on the job's thread. Returning false makes the job throw
/// LoadCancelled. May be empty.
using Progress = std::function<bool(double share)>;

} // namespace inkbell
