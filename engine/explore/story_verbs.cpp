// Actions for presenting: mappings, annotations, the time window and the story.
#include <algorithm>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "engine/explore/layouts.hpp"
#include "engine/explore/story.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

/// The column's name in the channel's table, once it is there. Empty if it neither is nor can be computed.
std::string mapped_column(Exploration& exploration, Channel channel, std::string name, const Context& context) {
    const bool of_links = channel_domain(channel) == Domain::Links;
    const Table& table = exploration.network.table(channel_domain(channel));
    if (of_links && !table.find(name) && name.starts_with(link_prefix)) name.erase(0, link_prefix.size());
    if (!table.find(name)) provide_attribute(exploration, attribute_name(channel_domain(channel), name), context);
    return table.find(name) ? name : "";
}

void map_attribute(Exploration& exploration, const Action& action, const Context& context) {
    action.text("channel");
    const Channel channel = action.choice("channel", channel_names, Channel::Area);
    exploration.style.erase(channel);
    if (!action.has("attribute")) return;
    const std::string name = mapped_column(exploration, channel, action.text("attribute"), context);
    if (name.empty()) exploration.network.table(channel_domain(channel)).require(action.text("attribute"));
    exploration.style[channel] = {name, action.choice("colors", colors_names, Colors::Auto)};
}

void set_style(Exploration& exploration, const Action& action, const Context& context) {
    exploration.style.clear();
    if (!action.has("mappings")) return;
    for (const Value& mapping : action.list("mappings")) {
        const std::vector<std::string> parts = Action{"style", {{"mappings", mapping}}}.texts("mappings");
        if (parts.size() != 3) throw InputError("each of the \"mappings\" is [channel, attribute, colors]");
        const Action one{"map", {{"channel", parts[0]}, {"attribute", parts[1]}, {"colors", parts[2]}}};
        if (!mapped_column(exploration, one.choice("channel", channel_names, Channel::Area), parts[1], context)
                 .empty()) {
            map_attribute(exploration, one, context);
        }
    }
}

void aggregate_view(Exploration& exploration, const Action& action, const Context& context) {
    Action mapping{"map", {{"channel", "aggregate"}}};
    if (action.has("by")) mapping.set("attribute", action.text("by"));
    map_attribute(exploration, mapping, context);
}

void glyph(Exploration& exploration, const Action&, const Context& context) {
    for (const auto& [channel, measure] :
         {std::pair("height", "indegree"), {"width", "outdegree"}, {"area", "degree"}}) {
        map_attribute(
            exploration,
            {"map", {{"channel", channel}, {"attribute", exploration.network.node_table.computed_name(measure)}}},
            context);
    }
}

/// A number, or a date in ISO form.
double number_or_date(const Value& value) {
    if (const double* number = std::get_if<double>(&value.data)) return *number;
    const std::string* text = std::get_if<std::string>(&value.data);
    if (const auto date = text ? parse_iso_date(*text) : std::nullopt) return *date;
    throw InputError("expected a number, or a date such as \"2001-03-04\"");
}

std::array<double, 2> pair_field(const Action& action, std::string_view name) {
    const Value::List& pair = action.list(name);
    if (pair.size() != 2) throw InputError("\"" + std::string(name) + "\" holds two values");
    return {number_or_date(pair[0]), number_or_date(pair[1])};
}

void annotate(Exploration& exploration, const Action& action, const Context&) {
    std::vector<Annotation>& notes = exploration.annotations[exploration.plot];
    if (!action.has("number")) {
        if (action.has("node") == action.has("at")) throw InputError("a note needs either \"node\" or \"at\"");
        notes.push_back({.offset = {60, -44}});
    }
    Annotation& note = notes[action.whole("number", 1, notes.size(), notes.size()) - 1];
    note.text = action.text("text", note.text);
    if (action.has("node")) note.node = named_nodes(exploration.network, {action.text("node")}).members()[0];
    if (action.has("at")) std::tie(note.node, note.place) = std::pair(std::nullopt, pair_field(action, "at"));
    if (action.has("offset")) note.offset = pair_field(action, "offset");
}

void delete_note(Exploration& exploration, const Action& action, const Context&) {
    std::vector<Annotation>& notes = exploration.annotations[exploration.plot];
    notes.erase(notes.begin() + std::ptrdiff_t(action.whole("number", 1, notes.size()) - 1));
    if (notes.empty()) exploration.annotations.erase(exploration.plot);
}

void caption(Exploration& exploration, const Action& action, const Context&) {
    exploration.captions[exploration.plot] = action.text("text", "");
    if (exploration.captions[exploration.plot].empty()) exploration.captions.erase(exploration.plot);
}

void time_window(Exploration& exploration, const Action& action, const Context& context) {
    exploration.window.reset();
    if (!action.has("attribute")) return;
    exploration.window = window_of(exploration, action, context);
}

void park_lens(Exploration& exploration, const Action& action, const Context&) {
    exploration.lens.reset();
    if (!action.has("at")) return;
    const auto [x, y] = pair_field(action, "at");
    exploration.lens = {std::clamp(x, 0.0, 1.0), std::clamp(y, 0.0, 1.0),
                        std::clamp(action.number("radius", 42), 4.0, 400.0)};
    exploration.display.lens = true;
}

std::shared_ptr<const Exploration> view_of(const Exploration& exploration) {
    Exploration bare{Network{.structure = exploration.network.structure}};
    for (const Filter& filter : exploration.filters) {
        Filter& own = bare.filters.emplace_back(
            Filter{filter.words, filter.action, {.structure = filter.whole.structure}, filter.rows, filter.hidden});
        for (const std::string& name : {exploration.plot.x, exploration.plot.y}) {
            const ColumnPtr column = filter.whole.node_table.find(name);
            if (column && column->provenance && is_layout_axis(name)) own.whole.node_table.put(column);
        }
    }
    return std::make_shared<const Exploration>(
        at_moment(std::move(bare), {.view = std::make_shared<const Exploration>(exploration)}));
}

std::string first_title(const Exploration& exploration) {
    const PlotKey& plot = exploration.plot;
    if (exploration.captions.contains(plot)) return exploration.captions.at(plot);
    return plot == PlotKey{} ? "The layout" : layout_shown(plot).value_or(plot.x + " × " + plot.y);
}

std::size_t moment_index(const Exploration& exploration, const Action& action) {
    if (exploration.story.empty()) throw InputError("the story has no moments yet");
    return action.whole("number", 1, exploration.story.size()) - 1;
}

void store_moment(Exploration& exploration, const Action& action, const Context&) {
    auto& story = exploration.story;
    const std::size_t index = action.has("number") ? moment_index(exploration, action) : story.size();
    Moment moment = index < story.size() ? *story[index] : Moment{first_title(exploration)};
    moment.title = action.text("title", moment.title);
    moment.notes = action.text("notes", moment.notes);
    moment.sweep = action.flag("sweep", moment.sweep);
    if (!moment.view || action.flag("update", false)) moment.view = view_of(exploration);
    if (index < story.size()) story.erase(story.begin() + std::ptrdiff_t(index));
    const std::size_t position = action.whole("position", 1, story.size() + 1, index + 1);
    story.insert(story.begin() + std::ptrdiff_t(position - 1), std::make_shared<const Moment>(std::move(moment)));
}

void delete_moment(Exploration& exploration, const Action& action, const Context&) {
    exploration.story.erase(exploration.story.begin() + std::ptrdiff_t(moment_index(exploration, action)));
}

void go_to_moment(Exploration& exploration, const Action& action, const Context& context) {
    const auto moment = exploration.story[moment_index(exploration, action)];
    exploration = at_moment(std::move(exploration), *moment);
    for (const std::string& name : {exploration.plot.x, exploration.plot.y}) {
        if (context.may_compute) provide_attribute(exploration, name, context);
        find_attribute(exploration.network, name);
    }
}

}  // namespace

TimeWindow window_of(Exploration& exploration, const Action& action, const Context& context) {
    const std::string name = mapped_column(exploration, Channel::LinkLabel, action.text("attribute"), context);
    if (!can_be_time(*exploration.network.link_table.require(name.empty() ? action.text("attribute") : name))) {
        throw InputError("a time window needs a link attribute with dates or numbers");
    }
    const auto [from, to] = pair_field(action, "range");
    if (from > to) throw InputError("a time window cannot end before it starts");
    return {name, from, to};
}

Exploration at_moment(Exploration exploration, const Moment& moment) {
    const auto parts = [](auto& one) {
        return std::tie(one.plot, one.zoom, one.display, one.axis_styles, one.curve_styles, one.style, one.window,
                        one.lens, one.active_layer);
    };
    parts(exploration) = parts(*moment.view);
    // What was written on other plots stays.
    const PlotKey& plot = moment.view->plot;
    const auto take = [&](auto& into, const auto& from) {
        from.contains(plot) ? void(into[plot] = from.at(plot)) : void(into.erase(plot));
    };
    take(exploration.annotations, moment.view->annotations);
    take(exploration.captions, moment.view->captions);
    for (const std::string& name : {plot.x, plot.y}) {
        const ColumnPtr column = moment.view->network.node_table.find(name);
        if (column && is_layout_axis(name) && column->provenance && !column->provenance->estimate)
            exploration.network.node_table.put(column);
    }
    // Layers made since are hidden, not lost.
    std::vector<Layer> later = std::exchange(exploration.layers, moment.view->layers);
    for (Layer& layer : later) {
        if (std::ranges::count(exploration.layers, layer.id, &Layer::id) > 0) continue;
        layer.visible = false;
        if (exploration.find_layer(layer.name)) layer.name = exploration.free_layer_name();
        exploration.layers.push_back(std::move(layer));
    }
    return exploration;
}

Exploration titled(Exploration exploration, const Moment& moment) {
    if (!moment.title.empty()) exploration.captions.try_emplace(moment.view->plot, moment.title);
    return exploration;
}

bool can_be_time(const Column& column) {
    return (column.quantitative() || column.type == ColumnType::Interval) && column.missing_count() < column.size();
}

std::pair<double, double> time_range(const Column& column) {
    std::pair range(HUGE_VAL, -HUGE_VAL);
    for (const std::vector<double>* values : {&column.values, &column.upper}) {
        for (const double value : *values) range = {std::fmin(range.first, value), std::fmax(range.second, value)};
    }
    return range;
}

TimeWindow swept_window(const Exploration& exploration, double share) {
    TimeWindow window = *exploration.window;
    const ColumnPtr column = exploration.network.link_table.require(window.attribute);
    const auto [first, last] = time_range(*column);
    const double width = window.to - window.from;
    window.from = first + share * std::max(last - first - width, 0.0);
    if (column->type == ColumnType::Integer) window.from = std::round(window.from);
    window.to = window.from + width;
    return window;
}

Mask links_in_window(const Network& network, const TimeWindow& window) {
    const ColumnPtr times = network.link_table.require(window.attribute);
    const std::vector<double>& ends = times->upper.empty() ? times->values : times->upper;
    Mask links(network.link_count());
    for (LinkIndex link = 0; link < links.size(); ++link)
        links.set(link, times->values[link] <= window.to && ends[link] >= window.from);
    return links;
}

std::string window_words(const Network& network, const TimeWindow& window) {
    const ColumnPtr column = network.link_table.require(window.attribute);
    const auto spell = [&](double value) {
        if (!column->holds_dates()) return readable_number(value);
        return iso_date(value).substr(0, window.to - window.from < 2 * seconds_per_day ? 16 : 10);
    };
    return spell(window.from) + (spell(window.to) == spell(window.from) ? "" : " to " + spell(window.to));
}

Action window_action(const TimeWindow& window) {
    return {"window", {{"attribute", window.attribute}, {"range", Value::List{window.from, window.to}}}};
}

Action style_action(const Style& style) {
    Value::List mappings;
    for (const auto& [channel, mapping] : style) {
        mappings.emplace_back(Value::List{channel_names[std::size_t(channel)], mapping.attribute,
                                          colors_names[std::size_t(mapping.colors)]});
    }
    return {"style", {{"mappings", std::move(mappings)}}};
}

std::span<const Verb> story_verbs() {
    static constexpr Verb verbs[] = {
        {"map", "channel attribute colors", map_attribute},
        {"style", "mappings", set_style},
        {"aggregate_view", "by", aggregate_view},
        {"glyph", "", glyph},
        {"note", "text node at offset number", annotate},
        {"delete_note", "number", delete_note},
        {"caption", "text", caption},
        {"window", "attribute range", time_window},
        {"lens", "at radius", park_lens},
        {"moment", "number title notes sweep update position", store_moment},
        {"delete_moment", "number", delete_moment},
        {"go_to_moment", "number", go_to_moment, Effect::Look},
    };
    return verbs;
}

}  // namespace tessera
