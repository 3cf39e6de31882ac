#include "Files/Picture/Pixels.h"

#include "Files/Picture/Contrast.h"

#include <algorithm>
#include <cmath>

namespace inkbell {
namespace {

constexpr int mostCells = 2 * Sketch::side;

int dividedUp(int length, int by) {
    return (length + by - 1) / by;
}

/// Between the cells' centres, at a place in the stored picture from 0 to 1. Nothing lies outside it.
float sample(const Pixels& pixels, std::span<const float> cells, CanvasPlace place) {
    if (place.x < 0 || place.x > 1 || place.y < 0 || place.y > 1)
        return 0;
    const float x = std::max(place.x * static_cast<float>(pixels.columns) - 0.5f, 0.0f);
    const float y = std::max(place.y * static_cast<float>(pixels.rows) - 0.5f, 0.0f);
    const auto column = static_cast<std::size_t>(x);
    const auto along = [&](std::size_t row) {
        const auto line = cells.subspan(std::min<std::size_t>(row, pixels.rows - 1) * pixels.columns, pixels.columns);
        const float next = line[std::min(column + 1, line.size() - 1)];
        return line[column] + (x - static_cast<float>(column)) * (next - line[column]);
    };
    const auto row = static_cast<std::size_t>(y);
    return along(row) + (y - static_cast<float>(row)) * (along(row + 1) - along(row));
}

/// Takes a place in the picture as it should be seen to the same place as it is stored.
CanvasPlace asStored(CanvasPlace place, int orientation) {
    if (orientation >= 5)
        std::swap(place.x, place.y);
    if (orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8)
        place.x = 1 - place.x;
    if (orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7)
        place.y = 1 - place.y;
    return place;
}

} // namespace

Pixels::Pixels(int fullWidth, int fullHeight, int shrink)
    : width(fullWidth), height(fullHeight), step(dividedUp(dividedUp(std::max(width, height), shrink), mostCells)),
      columns(dividedUp(width, shrink * step)), rows(dividedUp(height, shrink * step)),
      cells(static_cast<std::size_t>(columns) * rows) {}

void Pixels::add(int y, int firstX, int stride, std::span<const std::uint8_t> rgba) {
    const auto row = std::span(cells).subspan(static_cast<std::size_t>(y / step) * columns, columns);
    for (int x = firstX; !rgba.empty(); x += stride, rgba = rgba.subspan(4)) {
        Cell& cell = row[x / step];
        const float opacity = static_cast<float>(rgba[3]) * (1.0f / 255);
        for (std::size_t k = 0; k < cell.colour.size(); ++k)
            cell.colour[k] += opacity * static_cast<float>(rgba[k]) * (1.0f / 255);
        cell.opacity += opacity;
        ++cell.count;
    }
}

Picture inkOf(const Pixels& pixels) {
    Contrast contrast = contrastOf(pixels);
    const bool onItsSide = pixels.orientation >= 5;
    Picture picture;
    picture.width = onItsSide ? pixels.height : pixels.width;
    picture.height = onItsSide ? pixels.width : pixels.height;
    if (contrast.greatest < faintestInk) {
        std::ranges::fill(picture.sketch.ink, static_cast<std::uint8_t>(contrast.darkGround ? 255 : 0));
        return picture;
    }
    picture.lightOnDark = contrast.darkGround;

    const float floor = std::min(2 * contrast.grain + 0.02f * contrast.greatest, 0.45f * contrast.greatest);
    for (float& cell : contrast.cells)
        cell = std::max(cell - floor, 0.0f) / (contrast.greatest - floor);

    const auto longest = static_cast<float>(std::max(picture.width, picture.height));
    const auto placeOf = [longest](std::size_t pixel, float within, int length) {
        return 0.5f +
               ((static_cast<float>(pixel) + within) / Sketch::side - 0.5f) * longest / static_cast<float>(length);
    };
    for (std::size_t pixel = 0; pixel < Sketch::pixels; ++pixel) {
        float sum = 0;
        for (const CanvasPlace within : {CanvasPlace{0.25f, 0.25f}, {0.75f, 0.25f}, {0.25f, 0.75f}, {0.75f, 0.75f}})
            sum += sample(pixels, contrast.cells,
                          asStored({placeOf(pixel % Sketch::side, within.x, picture.width),
                                    placeOf(pixel / Sketch::side, within.y, picture.height)},
                                   pixels.orientation));
        picture.sketch.ink[pixel] = static_cast<std::uint8_t>(std::lround(255 * sum / 4));
    }
    return picture;
}

} // namespace inkbell
