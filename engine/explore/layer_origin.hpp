#pragma once

#include "engine/explore/explain.hpp"

namespace tessera {

/// What the words of a layer's steps tell of how it was chosen.
struct LayerOrigin {
    std::set<std::string> attributes;  ///< Those that the steps name; the links' as "link:NAME".
    bool by_links = false;             ///< By a computed grouping, a place in a layout, or a walk.
};

LayerOrigin layer_origin(const Exploration& exploration, const Layer& layer);

/// The attributes that chose the members tell them apart as a matter of course. This marks them and puts them last.
Explanation with_selectors_last(Explanation explanation, const LayerOrigin& origin);

}  // namespace tessera
