#include "Files/Picture/Contrast.h"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <numeric>

namespace inkbell {
namespace {

using Colour = std::array<float, 3>;

Colour colourOver(const Pixels::Cell& cell, float backing) {
    Colour colour{};
    for (std::size_t k = 0; k < colour.size(); ++k)
        colour[k] = (cell.colour[k] + backing * (cell.count - cell.opacity)) / std::max(cell.count, 1.0f);
    return colour;
}

/// The value that the given share of them stay under. Reorders them.
float quantile(std::vector<float>& values, float share) {
    const auto wanted = values.begin() + std::lround(share * static_cast<float>(values.size() - 1));
    std::ranges::nth_element(values, wanted);
    return *wanted;
}

/// The quantile of the cells near the edge.
float atBorder(const Pixels& pixels, std::span<const float> levels, float share) {
    const int depth = std::min(pixels.columns, pixels.rows) / 16 + 1;
    std::vector<float> values;
    std::size_t cell = 0;
    for (int y = 0; y < pixels.rows; ++y)
        for (int x = 0; x < pixels.columns; ++x, ++cell)
            if (std::min({x, y, pixels.columns - 1 - x, pixels.rows - 1 - y}) < depth)
                values.push_back(levels[cell]);
    return quantile(values, share);
}

constexpr int edgeKnots = 9;

/// One channel of the ground along an edge.
using Edge = std::array<float, edgeKnots>;

float along(const Edge& edge, float place) {
    const float knot = place * (edgeKnots - 1);
    const std::size_t before = std::min<std::size_t>(static_cast<std::size_t>(knot), edgeKnots - 2);
    return std::lerp(edge[before], edge[before + 1], knot - static_cast<float>(before));
}

/// The median of a patch at a place from 0 to 1.
float levelAround(const Pixels& pixels, std::span<const float> levels, CanvasPlace place) {
    const int side = std::min(pixels.columns, pixels.rows) / 16 + 1;
    const auto left = std::lround(place.x * static_cast<float>(pixels.columns - side));
    const auto top = std::lround(place.y * static_cast<float>(pixels.rows - side));
    std::vector<float> values;
    for (auto y = top; y < top + side; ++y)
        std::ranges::copy(levels.subspan(y * pixels.columns + left, side), std::back_inserter(values));
    return quantile(values, 0.5f);
}

/// Takes away a ground whose light may vary, as that of photographed paper does, by blending its four edges inwards.
void takeGroundFrom(const Pixels& pixels, std::span<float> levels, float typical) {
    constexpr float deepestShade = 0.2f; // what differs by more is ink
    const auto edgeOf = [&](CanvasPlace from, CanvasPlace to) {
        Edge edge{};
        for (int knot = 0; knot < edgeKnots; ++knot) {
            const float share = static_cast<float>(knot) / (edgeKnots - 1);
            const float level =
                levelAround(pixels, levels, {std::lerp(from.x, to.x, share), std::lerp(from.y, to.y, share)});
            edge[knot] = std::abs(level - typical) < deepestShade ? level : typical;
        }
        return edge;
    };
    const Edge top = edgeOf({0, 0}, {1, 0});
    const Edge bottom = edgeOf({0, 1}, {1, 1});
    const Edge left = edgeOf({0, 0}, {0, 1});
    const Edge right = edgeOf({1, 0}, {1, 1});
    std::size_t cell = 0;
    for (int row = 0; row < pixels.rows; ++row) {
        const float y = (static_cast<float>(row) + 0.5f) / static_cast<float>(pixels.rows);
        const float atLeft = along(left, y) - std::lerp(top.front(), bottom.front(), y);
        const float atRight = along(right, y) - std::lerp(top.back(), bottom.back(), y);
        for (int column = 0; column < pixels.columns; ++column) {
            const float x = (static_cast<float>(column) + 0.5f) / static_cast<float>(pixels.columns);
            levels[cell++] -= std::lerp(along(top, x), along(bottom, x), y) + std::lerp(atLeft, atRight, x);
        }
    }
}

/// `backing` is the grey that shows through where the picture is clear.
Contrast contrastOver(const Pixels& pixels, float backing, bool groundIsClear) {
    Contrast contrast{std::vector<float>(pixels.cells.size())};
    std::vector<float> levels(pixels.cells.size());
    float lightness = 0;
    for (std::size_t k = 0; k < Colour().size(); ++k) {
        std::ranges::transform(pixels.cells, levels.begin(),
                               [&](const Pixels::Cell& cell) { return colourOver(cell, backing)[k]; });
        const float ground = groundIsClear ? backing : atBorder(pixels, levels, 0.5f);
        lightness += ground;
        if (!groundIsClear)
            takeGroundFrom(pixels, levels, ground);
        std::ranges::transform(contrast.cells, levels, contrast.cells.begin(), [&](float most, float level) {
            return std::max(most, std::abs(groundIsClear ? level - ground : level));
        });
    }
    contrast.darkGround = lightness < 1.2f;
    contrast.greatest = std::ranges::max(contrast.cells);
    contrast.grain = groundIsClear ? 0 : atBorder(pixels, contrast.cells, 0.8f);
    return contrast;
}

} // namespace

Contrast contrastOf(const Pixels& pixels) {
    const auto cells = static_cast<float>(pixels.cells.size());
    const auto clear = static_cast<float>(
        std::ranges::count_if(pixels.cells, [](const Pixels::Cell& cell) { return cell.opacity < cell.count / 2; }));
    // A little that is clear is only the rounded corners of a sheet.
    const bool groundIsClear = clear > 0.1f * cells;
    Contrast onWhite = contrastOver(pixels, 1, groundIsClear);
    if (!groundIsClear)
        return onWhite;
    // Light ink is all but lost on white. Where it fills most of the picture it is a sheet, with the ink on it.
    Contrast onBlack = contrastOver(pixels, 0, true);
    const auto sumOf = [](const Contrast& contrast) {
        return std::reduce(contrast.cells.begin(), contrast.cells.end(), 0.0);
    };
    const bool fainter = onWhite.greatest < 0.35f && onBlack.greatest > 2 * onWhite.greatest + faintestInk;
    const bool scarcer = clear > 0.6f * cells && sumOf(onBlack) > 10 * sumOf(onWhite);
    return fainter || scarcer ? std::move(onBlack) : std::move(onWhite);
}

} // namespace inkbell
