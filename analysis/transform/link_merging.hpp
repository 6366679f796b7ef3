#pragma once

#include "analysis/transform/merge_rules.hpp"

namespace tessera {

constexpr std::string_view multiplicity_name = "multiplicity";

/// Which links between the same two nodes become one. An unconfirmed directed link is its source's claim of a tie.
/// Without `parallel`, the other cases pair links off in order.
struct LinkMerge {
    bool parallel = true;   ///< Those of the same direction and confirmation.
    bool contrary = false;  ///< One each way becomes an undirected link. A directed loop is its own contrary.
    /// A confirmed link absorbs an unconfirmed one, and a claim and its reply become an undirected, confirmed link.
    bool confirmation = false;
    bool undirected = false;    ///< All lose their direction first.
    std::optional<Mask> links;  ///< The others stay as they are.
    MergeRules rules;
    /// The column that counts the links in each new one; none if empty. If it exists, its values add up.
    std::string count{multiplicity_name};
};

/// Each new link takes the place of its first old one. O(m log m). Throws InputError.
Reshaped merge_links(const Network& network, const LinkMerge& how, Progress& progress);

struct LinkSplit {
    bool direction = true;      ///< An undirected link becomes one each way, and a loop becomes directed.
    bool confirmation = false;  ///< An undirected, confirmed link becomes the claims of its two ends.
    /// The attribute that says how many copies to make, where missing is 1. In the copies it is 1.
    std::string copies;
    std::optional<Mask> links;  ///< The others stay as they are.
};

/// The new links take the old one's place and attributes. Throws InputError.
Reshaped split_links(const Network& network, const LinkSplit& how, Progress& progress);

}  // namespace tessera
