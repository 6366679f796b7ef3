#include "engine/explore/layer_origin.hpp"

#include <algorithm>

#include "analysis/measures/catalogue.hpp"
#include "engine/explore/attributes.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/condition_tokens.hpp"

namespace tessera {
namespace {

/// Removes the first of `openings` that `words` starts with, if any.
bool drop_opening(std::string_view& words, std::initializer_list<std::string_view> openings) {
    const auto* const found = std::ranges::find_if(openings, [&](auto opening) { return words.starts_with(opening); });
    if (found != openings.end()) words.remove_prefix(found->size());
    return found != openings.end();
}

bool groups_by_links(const Column& column) {
    const Measure* measure = column.provenance ? find_measure(column.provenance->method) : nullptr;
    return measure && (measure->kind == MeasureKind::Partition || measure->kind == MeasureKind::Cover ||
                       measure->name == "coreness");
}

/// Saved work keeps a step only as the words that the selecting actions gave it.
class StepReader {
public:
    explicit StepReader(const Exploration& exploration) : exploration_(exploration) {}

    LayerOrigin read(const Layer& first) {
        layers_ = {&first};
        for (std::size_t next = 0; next < layers_.size();) {
            for (const std::string& step : layers_[next++]->members->steps()) read_step(step);
        }
        return origin_;
    }

private:
    void read_step(std::string_view words) {
        drop_opening(words, {"Start with ", "Add ", "Keep only ", "Take away "});
        if (drop_opening(words, {"all within ", "the ego network of ", "the shortest path", "a lasso in the layout",
                                 "a box in the layout"})) {
            origin_.by_links = true;
        } else if (drop_opening(words, {"a lasso in ", "a box in "})) {
            constexpr std::string_view times = " × ";
            const std::size_t cut = words.find(times);
            read_name(words.substr(0, cut));
            if (cut != std::string_view::npos) read_name(words.substr(cut + times.size()));
        } else if (drop_opening(words,
                                {"the union of ", "the intersection of ", "the difference of ", "the inverse of "})) {
            const std::string listed = " and " + std::string(words) + " and ";
            for (const Layer& layer : exploration_.layers) {
                const bool named = listed.find(" and " + layer.name + " and ") != std::string::npos;
                if (named && std::ranges::count(layers_, &layer) == 0) layers_.push_back(&layer);
            }
        } else {
            for (const Token& token : condition_tokens(words)) {
                if (token.kind == Token::Kind::Word || token.kind == Token::Kind::Name) read_name(token.text);
            }
        }
    }

    void read_name(std::string_view name) {
        const Network& network = exploration_.network;
        if (!network.node_table.find(name)) drop_opening(name, {source_prefix, target_prefix});
        if (const ColumnPtr column = source_column(network, name)) {
            origin_.attributes.emplace(name);
            origin_.by_links |= is_layout_axis(name) || groups_by_links(*column);
        } else if (network.link_table.find(name)) {
            origin_.attributes.insert(attribute_name(Domain::Links, std::string(name)));
        }
    }

    const Exploration& exploration_;
    std::vector<const Layer*> layers_;  ///< The first, and those that it was combined from.
    LayerOrigin origin_;
};

}  // namespace

LayerOrigin layer_origin(const Exploration& exploration, const Layer& layer) {
    return StepReader(exploration).read(layer);
}

Explanation with_selectors_last(Explanation explanation, const LayerOrigin& origin) {
    const auto is_news = [&](const Distinction& one) { return !origin.attributes.contains(one.attribute); };
    for (Distinction& used : std::ranges::stable_partition(explanation.distinctions, is_news))
        used.words.insert(0, "used to select; ");
    return explanation;
}

}  // namespace tessera
