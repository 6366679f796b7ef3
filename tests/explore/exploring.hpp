#pragma once

#include <catch2/catch.hpp>

#include "analysis/graph/random.hpp"
#include "analysis/io/write.hpp"
#include "analysis/layout/guides.hpp"
#include "engine/explore/document.hpp"
#include "engine/explore/pick.hpp"

namespace tessera::test {

/// Some of these cannot be applied, which is part of the test.
inline Action random_action(Random& random, const Exploration& now) {
    const auto one_of = [&](const auto& items) { return Value(*(std::begin(items) + random.below(std::size(items)))); };
    const Value axis = one_of(axis_names(now.network));
    const Value layer = one_of(std::array{"A", "B", "李 \"q\""});
    const Value mode = one_of(pick_mode_names);
    const Value node = now.network.node_count() > 0 ? one_of(now.network.ids()) : "none";
    const auto number = [&](double span) { return Value(random.uniform() * span); };
    const std::vector<Action> actions{
        {"plot", {{"x", axis}, {"y", one_of(std::array{"score", "age", "degree", "link:year"})}}},
        {"zoom", {{"to", Value::List{number(0.4), number(0.4), 0.6, 0.9}}}},
        {"axis", {{"name", axis}, {"scale", one_of(scale_names)}, {"levels", Value::List{"Oslo"}}, {"reversed", true}}},
        {"curves", {{"type", one_of(curve_type_names)}, {"amount", number(2)}}},
        {"show", {{"lens", !now.display.lens}, {"arrows", true}}},
        {"bookmark"},
        {"matrix", {{"hide", Value::List{axis}}, {"order", Value::List{"age", axis}}}},
        {"sculpt", {{"query", layer}, {"mode", mode}, {"box", Value::List{-1e9, number(30), 1e10, number(3000)}}}},
        {"select",
         {{"query", layer}, {"mode", mode}, {"where", one_of(std::array{"age > 25", "year < 2003", "member"})}}},
        {"search", {{"query", layer}, {"mode", mode}, {"text", "a"}}},
        {"pick", {{"query", layer}, {"mode", mode}, {"nodes", Value::List{node}}}},
        {"grow", {{"query", layer}}},
        {"ego", {{"query", layer}, {"node", node}}},
        {"paths", {{"from", node}, {"to", "n0"}}},
        {"disagree", {{"count", 3.0}}},
        {"layer", {{"query", layer}, {"visible", random.below(2) == 0}, {"color", "#123456"}, {"position", 1.0}}},
        {"clear", {{"query", layer}}},
        {"delete_layer", {{"query", layer}}},
        {"combine", {{"query", layer}, {"how", "inverse"}, {"of", Value::List{"A"}}}},
        {"recall", {{"step", double(random.below(now.history.size() + 1))}}},
        {"to_column", {{"query", layer}}},
        {"from_column", {{"name", "city"}}},
        {"distance", {{"query", layer}}},
        {"interval", {{"from", "age"}, {"to", "score"}}},
        {"measure", {{"name", "pagerank"}, {"damping", 0.5}}},
        {"layout", {{"method", "status"}, {"by", "score"}}},
        {"layout", {{"method", "spring"}, {"query", layer}}},
        {"move", {{"nodes", Value::List{node}}, {"by", Value::List{number(1), 0.25}}, {"pin", true}}},
        {"arrange", {{"how", "rotate"}, {"amount", number(90)}}},
        {"map", {{"channel", one_of(channel_names)}, {"attribute", one_of(std::array{"age", "city", "kind"})}}},
        {"note", {{"node", node}, {"text", "look"}}},
        {"caption", {{"text", layer}}},
        {"window", {{"attribute", "year"}, {"range", Value::List{2001.0, 2004.0}}}},
        {"lens", {{"at", Value::List{number(1), number(1)}}}},
        {"moment", {{"notes", layer}, {"position", 1.0}}},
        {"go_to_moment", {{"number", 1.0}}},
        {"undo"},
        {"redo"},
    };
    return actions[random.below(actions.size())];
}

/// By content, where Exploration's own equality goes by identity.
inline void check_alike(Exploration a, const Exploration& b) {
    CHECK(export_network(exported_network(a), "graphml").text == export_network(exported_network(b), "graphml").text);
    REQUIRE(a.layers.size() == b.layers.size());
    REQUIRE(a.history.size() == b.history.size());
    for (std::size_t i = 0; i < a.history.size(); ++i) {
        const QueryStep& step = *a.history[i];
        CHECK((same_selection(step.layers, b.history[i]->layers) && step.plot == b.history[i]->plot &&
               step.words == b.history[i]->words));
    }
    for (std::size_t i = 0; i < a.layers.size(); ++i) a.layers[i].members = b.layers[i].members;
    for (const ColumnPtr& column : a.network.node_table.columns()) {
        const auto& guides = b.network.node_table.require(column->name)->guides;
        CHECK((column->guides && guides ? *column->guides == *guides : column->guides == guides));
    }
    if (a.pinned && b.pinned && *a.pinned == *b.pinned) a.pinned = b.pinned;
    REQUIRE(a.story.size() == b.story.size());
    for (std::size_t i = 0; i < a.story.size(); ++i) {
        CHECK((a.story[i]->title == b.story[i]->title && a.story[i]->notes == b.story[i]->notes));
        check_alike(*a.story[i]->view, *b.story[i]->view);
    }
    REQUIRE(a.filters.size() == b.filters.size());
    for (std::size_t i = 0; i < a.filters.size(); ++i) {
        CHECK(export_network(a.filters[i].whole, "graphml").text == export_network(b.filters[i].whole, "graphml").text);
        CHECK((a.filters[i].action == b.filters[i].action && a.filters[i].annotations == b.filters[i].annotations));
    }
    a.filters = b.filters;
    a.story = b.story;
    a.network = b.network;
    a.history = b.history;
    CHECK(a == b);
}

}  // namespace tessera::test
