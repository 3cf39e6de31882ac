#pragma once

#include <vector>

namespace inkbell {

// The sounds behind factorySource(). Patches name these by id, so what they return must not change.
// Each is mono and changes along its length, so that the position knob has somewhere to go.

inline constexpr double recipeRate = 48000;

std::vector<float> choirSound();   ///< singers moving through oo, oh, ah, eh and ee
std::vector<float> stringsSound(); ///< a section, from muted to bright
std::vector<float> organSound();   ///< a flute stop, then more and more ranks
std::vector<float> crystalSound(); ///< octaves and fifths that swell in turn
std::vector<float> chimeSound();   ///< one strike of a tuned bell
std::vector<float> pluckSound();   ///< one plucked string
std::vector<float> breathSound();  ///< air across a pipe, from a tone to a hiss
std::vector<float> rainSound();    ///< drops on water, from a few to a downpour

} // namespace inkbell
