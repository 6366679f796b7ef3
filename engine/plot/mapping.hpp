#pragma once

#include "engine/explore/exploration.hpp"
#include "engine/plot/geometry.hpp"
#include "engine/plot/palette.hpp"

namespace tessera {

/// A node's shape: an ellipse, or a regular polygon of the same area.
struct Outline {
    std::uint32_t sides = 0;  ///< 0 for the ellipse.
    float turn = 0;           ///< The direction that one side faces, in radians.

    std::vector<Vec2> points(Vec2 centre, Vec2 radii) const;
};

/// How the mappings make one node or link look.
struct Look {
    std::optional<Color> color;
    float strength = 1;  ///< A node's intensity, or a link's opacity.
    Vec2 size{1};        ///< Relative to the usual radius; x is also a link's relative width.
    Outline outline;
    float border = 0;  ///< In nominal pixels.
    float label_size = 1;
    float order = 0;
    bool missing = false;  ///< It lacks a value that a mapping needs. Such a node is hollow, and such a link faint.
};

struct LegendBlock {
    std::string title;
    Domain domain = Domain::Nodes;
    bool of_labels = false;
    std::vector<std::pair<std::string, Look>> keys;
};

/// The style, worked out for one network. Marks and legend come from the same functions, so they cannot disagree.
class Mapper {
public:
    Mapper(const Exploration& exploration, const Palette& palette);

    Look look(Domain domain, std::size_t row) const;
    std::vector<LegendBlock> legend() const;

private:
    /// One value of an attribute, in the terms that channels use.
    struct Sample {
        float share = 0;   ///< From the lowest value to the highest, on the attribute's scale.
        float amount = 0;  ///< The same, but from zero where sizes can be in proportion to values.
        float side = 0;    ///< From -1 to 1 about zero, or about the middle.
        int group = 0;     ///< Among the most frequent values; -1 for the others.
        bool missing = false;
    };
    struct Encoding {
        Channel channel;
        ColumnPtr column;
        Colors colors = Colors::Sequential;
        std::vector<Sample> samples;
        std::vector<std::pair<std::string, Sample>> keys;
    };

    static Encoding encode(Channel channel, const Mapping& mapping, const Exploration& exploration);
    void apply(const Encoding& encoding, const Sample& sample, Look& look) const;

    Palette palette_;
    std::vector<Encoding> encodings_;
    /// Width and height, if area is mapped as well: they then give only the proportions.
    std::array<ColumnPtr, 2> proportions_;
};

/// About how many blocks the style's legend has; 0 if it needs none.
std::size_t legend_blocks(const Style& style);

}  // namespace tessera
