#pragma once

#include "Editor/Theme/Theme.h"

namespace inkbell::editor {

/// An image whose pixels are set by hand. Under Direct2D a native one lives on the graphics card, and every access
/// would copy it there and back.
inline juce::Image pixelImage(int width, int height, juce::Image::PixelFormat format = juce::Image::ARGB) {
    return {format, width, height, false, juce::SoftwareImageType()};
}

/// Sets `pixels` of an ARGB image from a colour for each place in the layout.
template <class ColourAt>
void shadePixels(juce::Image& image, Box pixels, float scale, const ColourAt& colourAt) {
    const juce::Image::BitmapData data(image, juce::Image::BitmapData::readWrite);
    for (int y = pixels.getY(); y < pixels.getBottom(); ++y) {
        for (int x = pixels.getX(); x < pixels.getRight(); ++x) {
            const std::uint32_t shade =
                colourAt((static_cast<float>(x) + 0.5f) / scale, (static_cast<float>(y) + 0.5f) / scale);
            reinterpret_cast<juce::PixelARGB*>(data.getPixelPointer(x, y))
                ->setARGB(255, static_cast<std::uint8_t>(shade >> 16U), static_cast<std::uint8_t>(shade >> 8U),
                          static_cast<std::uint8_t>(shade));
        }
    }
}

} // namespace inkbell::editor
