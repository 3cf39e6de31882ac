#pragma once

// Include this before any Highway header. The kernels keep vectors in arrays, which sets whose vectors have no fixed
// size do not allow; ARM processors with SVE run the NEON code. SSSE3 is too close to SSE4 to be worth a copy.
#define HWY_DISABLED_TARGETS (HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128 | HWY_RVV | HWY_SSSE3)
