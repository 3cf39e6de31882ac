#pragma once

namespace inkbell {

/// A ringing mode, for display.
struct ModeView {
    float hz = 0;
    float amplitude = 0; ///< before the envelope
    float ringSeconds = 0;
};

} // namespace inkbell
