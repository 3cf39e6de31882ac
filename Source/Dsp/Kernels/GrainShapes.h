#pragma once

#include <array>

namespace inkbell {

/// The grain window over x from -1 to 1 is u^2 * (a + b u + c u^2), where u = 1 - x^2. It stays within 1.2% of a
/// Gaussian whose standard deviation is 1/3, and both it and its slope end at zero.
inline constexpr std::array<float, 3> grainWindowTerms{1.01869662f, -2.33913047f, 2.32043385f};
inline constexpr float grainWindowMean = 0.4174f;
inline constexpr float grainWindowMeanSquare = 0.2970f;

/// The four-point cubic that reads sampled grains: the weight of the later of the two near (or far) samples, as a
/// polynomial in the distance from the midpoint between the near ones. Fitted by weighted least squares to leave
/// images below -62 dB up to 0.225 cycles a sample. Its droop is undone in advance by the tables that it reads.
inline constexpr std::array<float, 4> nearSampleTerms{0.454013298f, 0.464968328f, -0.241706063f, -0.398634072f};
inline constexpr std::array<float, 4> farSampleTerms{0.046001287f, 0.178601337f, 0.241530996f, 0.130950915f};

} // namespace inkbell
