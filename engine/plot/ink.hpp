#pragma once

#include <span>

#include "engine/plot/drawing.hpp"

namespace tessera {

/// Sums of ink on a grid. They are whole numbers, so the order in which marks arrive changes nothing. Each thread
/// draws on a sheet of its own. Coordinates are in cells, and a weight of 1 covers a cell once.
class InkField {
public:
    /// Empties it. Without `colored`, the marks' colours are ignored, which is faster.
    void reset(glm::ivec2 size, std::size_t sheets, bool colored);
    void add_line(std::size_t sheet, Vec2 from, Vec2 to, float weight, Color color);
    void add_disc(std::size_t sheet, Vec2 centre, float radius, float weight, Color color);
    /// Brings the ink of all sheets together, for the functions below.
    void gather();

    /// What the sums count for one covering.
    static constexpr float unit = 64;
    bool colored() const { return channels_ > 1; }
    std::uint32_t sum(int x, int y) const { return sheets_[0][index(x, y)]; }
    /// The mean of the ink's colours, where there is some.
    Color color(int x, int y) const;
    /// The mean coverings of each square of `side` cells that has any.
    std::vector<float> block_means(int side) const;

private:
    std::size_t index(int x, int y) const {
        return (static_cast<std::size_t>(y + border) * (size_.x + 2 * border) + x + border) * channels_;
    }
    std::uint32_t* origin(std::size_t sheet);
    template <int Channels>
    void trace(std::uint32_t* cells, Vec2 from, Vec2 to, float weight, Color color) const;

    static constexpr int border = 2;  ///< So that a line's smooth edge needs no check.
    glm::ivec2 size_{0};
    std::size_t channels_ = 1;                        ///< The ink, and then its red, green and blue.
    std::vector<std::vector<std::uint32_t>> sheets_;  ///< Empty until drawn on.
};

/// Turns coverings into tones from 0 to 1. It is as near to logarithmic as the ink is uneven, and follows where the
/// bulk of the ink lies, which a sample shows as well as the whole.
class ToneCurve {
public:
    /// `lone` is the least tone of one covering, and the full tone takes at least `least_top` coverings.
    ToneCurve(std::vector<float> block_means, float lone, float least_top);
    float operator()(float coverings) const;

private:
    float lone_;
    float top_ = 1;
    float knee_ = 1;
};

}  // namespace tessera
