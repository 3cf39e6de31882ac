#include "Files/Picture/Pixels.h"

#include <algorithm>
#include <cmath>

namespace inkbell {
namespace {

constexpr int mostCells = 2 * Sketch::side;

/// Less contrast than this is an empty picture.
constexpr float faintestInk = 0.03f;

using Colour = std::array<float, 3>;

int dividedUp(int length, int by) {
    return (length + by - 1) / by;
}

Colour colourOver(const Pixels::Cell& cell, float backing) {
    Colour colour{};
    for (std::size_t k = 0; k < colour.size(); ++k)
        colour[k] = (cell.colour[k] + backing * (cell.count - cell.opacity)) / std::max(cell.count, 1.0f);
    return colour;
}

/// The value that the given share of the cells near the edge stay under.
template <class Measure>
float atBorder(const Pixels& pixels, float share, Measure measure) {
    const int depth = std::min(pixels.columns, pixels.rows) / 16 + 1;
    std::vector<float> values;
    std::size_t cell = 0;
    for (int y = 0; y < pixels.rows; ++y)
        for (int x = 0; x < pixels.columns; ++x, ++cell)
            if (std::min({x, y, pixels.columns - 1 - x, pixels.rows - 1 - y}) < depth)
                values.push_back(measure(cell));
    const auto wanted = values.begin() + std::lround(share * static_cast<float>(values.size() - 1));
    std::ranges::nth_element(values, wanted);
    return *wanted;
}

struct Contrast {
    std::vector<float> cells;
    float greatest = 0;
    bool darkGround = false;
};

/// `backing` is the grey that shows through where the picture is clear.
Contrast contrastOver(const Pixels& pixels, float backing) {
    Colour ground{};
    for (std::size_t k = 0; k < ground.size(); ++k)
        ground[k] =
            atBorder(pixels, 0.5f, [&](std::size_t cell) { return colourOver(pixels.cells[cell], backing)[k]; });
    Contrast contrast{std::vector<float>(pixels.cells.size()), 0, ground[0] + ground[1] + ground[2] < 1.2f};
    std::ranges::transform(pixels.cells, contrast.cells.begin(), [&](const Pixels::Cell& cell) {
        const Colour colour = colourOver(cell, backing);
        return std::max(
            {std::abs(colour[0] - ground[0]), std::abs(colour[1] - ground[1]), std::abs(colour[2] - ground[2])});
    });
    contrast.greatest = std::ranges::max(contrast.cells);
    return contrast;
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
    Contrast contrast = contrastOver(pixels, 1);
    // Light ink on a clear ground is all but lost on white.
    const auto isClear = [](const Pixels::Cell& cell) { return cell.opacity < cell.count / 2; };
    if (contrast.greatest < 0.35f && std::ranges::any_of(pixels.cells, isClear))
        if (Contrast onBlack = contrastOver(pixels, 0); onBlack.greatest > 2 * contrast.greatest + faintestInk)
            contrast = std::move(onBlack);

    const bool onItsSide = pixels.orientation >= 5;
    Picture picture;
    picture.width = onItsSide ? pixels.height : pixels.width;
    picture.height = onItsSide ? pixels.width : pixels.height;
    if (contrast.greatest < faintestInk) {
        std::ranges::fill(picture.sketch.ink, static_cast<std::uint8_t>(contrast.darkGround ? 255 : 0));
        return picture;
    }
    picture.lightOnDark = contrast.darkGround;

    // The paper of a photograph has grain and shadows, which its border gives the measure of.
    const float grain = atBorder(pixels, 0.8f, [&](std::size_t cell) { return contrast.cells[cell]; });
    const float floor = std::min(2 * grain + 0.02f * contrast.greatest, 0.45f * contrast.greatest);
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
