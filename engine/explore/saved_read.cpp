#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstring>

#include "analysis/graph/text.hpp"
#include "analysis/layout/guides.hpp"
#include "analysis/transform/reshaping.hpp"
#include "engine/explore/archive.hpp"
#include "engine/explore/saved.hpp"
#include "engine/explore/story.hpp"

namespace tessera {
namespace {

using Json = nlohmann::json;
using Texts = std::vector<std::string>;

void require(bool holds, const char* otherwise) {
    if (!holds) throw std::out_of_range(otherwise);
}

template <class Enum>
Enum named(const Json& json, std::span<const std::string_view> names) {
    const auto found = std::ranges::find(names, json.get<std::string>());
    require(found != names.end(), "a setting has an unknown value");
    return static_cast<Enum>(found - names.begin());
}

/// Checks all that the rest of the program takes for granted.
class Reader {
public:
    explicit Reader(const std::string& arrays) : arrays_(arrays) {}

    Document read(const Json& root) {
        for (const Json& json : root.at("structures"))
            structures_.push_back(std::make_shared<const Structure>(structure(json)));
        for (const Json& json : root.at("columns")) columns_.push_back(std::make_shared<const Column>(column(json)));
        for (const Json& json : root.at("members")) members_.push_back(std::make_shared<const Members>(members(json)));
        for (const Json& json : optional_list(root, "reshapings")) {
            const auto rows = [&](const char* key) { return array<std::uint32_t>(json.at(key)); };
            reshapings_.push_back(std::make_shared<const Reshaping>(
                Reshaping{{rows("node_source"), rows("node_fate")}, {rows("link_source"), rows("link_fate")}}));
        }
        for (const Json& json : root.at("steps")) {
            steps_.push_back(std::make_shared<const QueryStep>(
                QueryStep{plot(json.at("plot")), layers(json.at("layers")), json.at("words")}));
        }
        std::vector<Exploration> states;
        std::vector<Action> actions;
        for (const Json& json : optional_list(root, "views"))
            views_.push_back(std::make_shared<const Exploration>(exploration(json)));
        for (const Json& json : root.at("states")) {
            const Exploration& state = states.emplace_back(exploration(json));
            check(state);
            for (const auto& moment : state.story) check(at_moment(state, *moment));
        }
        for (const Json& json : root.at("actions")) actions.push_back(parse_action(json.get<std::string>()));
        const std::size_t position = root.at("position");
        require(states.size() == actions.size() + 1 && position < states.size(), "its states and actions do not match");
        return {std::move(states), std::move(actions), position, root.at("seed")};
    }

private:
    template <class T>
    std::vector<T> array(const Json& json) const {
        const std::size_t start = json.at(0);
        const std::size_t count = json.at(1);
        require(start <= arrays_.size() && count <= (arrays_.size() - start) / sizeof(T),
                "an array lies outside the file");
        std::vector<T> items(count);
        if (count > 0) std::memcpy(items.data(), arrays_.data() + start, count * sizeof(T));
        return items;
    }

    Mask mask(const Json& json, std::size_t size) const {
        const auto bits = array<std::uint8_t>(json);
        require(size / 8 + (size % 8 != 0) == bits.size(), "a layer has the wrong size");
        Mask result(size);
        for (std::size_t row = 0; row < size; ++row) result.set(row, (bits[row / 8] >> (row % 8) & 1U) != 0);
        return result;
    }

    Structure structure(const Json& json) const {
        Structure result{json.at("ids").get<Texts>(), {}, json.at("directed_when_empty")};
        const auto ends = array<std::uint32_t>(json.at("ends"));
        const auto flags = array<std::uint8_t>(json.at("flags"));
        require(ends.size() == 2 * flags.size() && (ends.empty() || std::ranges::max(ends) < result.ids.size()),
                "a link has no end");
        for (std::size_t i = 0; i < flags.size(); ++i) {
            result.links.push_back({ends[2 * i], ends[2 * i + 1], (flags[i] & 1U) != 0, (flags[i] & 2U) != 0});
        }
        return result;
    }

    LayoutGuides guides(const Json& json) const {
        LayoutGuides result{{},
                            {},
                            {array<std::uint32_t>(json.at("route_offsets")), array<float>(json.at("route_x")),
                             array<float>(json.at("route_y"))},
                            json.at("shared_unit")};
        for (const Json& e : json.at("ellipses"))
            result.ellipses.push_back({e.at(0), e.at(1), e.at(2), e.at(3), e.at(4), e.at(5), e.at(6), e.at(7)});
        for (const Json& e : json.at("lines"))
            result.lines.push_back({e.at(0), e.at(1), e.at(2), e.at(3), e.at(4), e.at(5)});
        const LinkRoutes& routes = result.routes;
        require(routes.x.size() == routes.y.size() && std::ranges::is_sorted(routes.offsets) &&
                    (routes.empty() || routes.offsets.back() <= routes.x.size()),
                "a link's route is incomplete");
        return result;
    }

    Column column(const Json& json) const {
        const auto type = type_named(json.at("type").get<std::string>());
        require(type.has_value(), "a column has an unknown type");
        Column result{json.at("name"),
                      *type,
                      array<double>(json.at("values")),
                      array<double>(json.at("upper")),
                      json.at("texts").get<Texts>(),
                      json.at("lists").get<std::vector<std::vector<std::uint32_t>>>(),
                      json.at("levels").get<Texts>(),
                      json.at("ordered"),
                      json.at("dated"),
                      json.at("description")};
        if (json.contains("guides")) result.guides = std::make_shared<const LayoutGuides>(guides(json["guides"]));
        if (json.contains("provenance")) {
            const Json& made = json["provenance"];
            result.provenance = {made.at("method"), {}, made.at("notes").get<Texts>(), made.at("estimate")};
            for (const Json& pair : made.at("parameters"))
                result.provenance->parameters.emplace_back(pair.at(0), pair.at(1));
            for (const Json& pair : optional_list(made, "inputs"))
                result.provenance->inputs.emplace_back(pair.at(0), pair.at(1));
            result.provenance->stale = made.value("stale", false);
            result.provenance->recipe = made.value("recipe", "");
            if (!result.provenance->recipe.empty()) parse_action(result.provenance->recipe);
        }
        const bool levelled = *type == ColumnType::Category || *type == ColumnType::Boolean;
        const auto levels = static_cast<double>(*type == ColumnType::Boolean ? 2 : result.levels.size());
        const auto unnamed = [&](double level) { return level < 0 || level >= levels; };
        require(!levelled || std::ranges::none_of(result.values, unnamed), "a category has no name");
        for (const auto& list : result.lists)
            require(std::ranges::none_of(list, unnamed), "an item of a list has no name");
        require(result.upper.size() == (*type == ColumnType::Interval ? result.size() : 0) &&
                    result.values.size() + result.texts.size() + result.lists.size() == result.size(),
                "a column does not match its type");
        return result;
    }

    Members members(const Json& json) const {
        return {mask(json.at("nodes"), json.at("counts").at(0)), mask(json.at("links"), json.at("counts").at(1)),
                json.at("step"), json.contains("before") ? members_.at(json["before"]) : nullptr,
                json.contains("unfiltered") ? members_.at(json["unfiltered"]) : nullptr};
    }

    std::vector<Layer> layers(const Json& list) const {
        std::vector<Layer> result;
        for (const Json& json : list) {
            const auto color = parse_color(json.at("color").get<std::string>());
            require(color.has_value(), "a layer has no colour");
            result.push_back(
                {json.at("id"), json.at("name"), *color, json.at("visible"), members_.at(json.at("members"))});
        }
        return result;
    }

    static PlotKey plot(const Json& json) { return {json.at(0), json.at(1)}; }

    Network network(const Json& json) const {
        Network result{json.at("name"), structures_.at(json.at("structure"))};
        for (const Domain domain : {Domain::Nodes, Domain::Links}) {
            for (const std::size_t index : json.at(domain == Domain::Nodes ? "node_columns" : "link_columns")) {
                require(columns_.at(index)->size() == result.count(domain), "a column has the wrong length");
                const auto& drawn = columns_[index]->guides;
                require(!drawn || drawn->routes.empty() || drawn->routes.offsets.size() == result.link_count() + 1,
                        "the routes do not match the links");
                result.table(domain).put(columns_[index]);
            }
        }
        return result;
    }

    static Json optional_list(const Json& json, const char* key) { return json.value(key, Json::array()); }

    static std::map<PlotKey, std::vector<Annotation>> annotations(const Json& json, std::size_t node_count) {
        std::map<PlotKey, std::vector<Annotation>> result;
        for (const Json& one : optional_list(json, "notes")) {
            Annotation note{one.at("text"), std::nullopt, one.at("place").get<std::array<double, 2>>(),
                            one.at("offset").get<std::array<double, 2>>()};
            if (one.contains("node")) note.node = one["node"].get<NodeIndex>();
            require(!note.node || *note.node < node_count, "a note has no node");
            result[plot(one.at("plot"))].push_back(std::move(note));
        }
        return result;
    }

    Filter filter(const Json& json) const {
        Filter result{json.at("words"), json.at("action"), network(json), reshapings_.at(json.at("rows")),
                      members_.at(json.at("hidden"))};
        if (json.contains("pinned"))
            result.pinned = std::make_shared<const Mask>(mask(json["pinned"], result.whole.node_count()));
        result.annotations = annotations(json, result.whole.node_count());
        return result;
    }

    void read_presentation(const Json& json, Exploration& state) const {
        for (const Json& one : optional_list(json, "style"))
            state.style[named<Channel>(one.at("channel"), channel_names)] = {
                one.at("attribute"), named<Colors>(one.at("colors"), colors_names)};
        state.annotations = annotations(json, state.network.node_count());
        for (const Json& one : optional_list(json, "captions")) state.captions[plot(one.at("plot"))] = one.at("text");
        if (json.contains("window"))
            state.window = {json["window"].at("attribute"), json["window"].at("from"), json["window"].at("to")};
        if (json.contains("lens")) state.lens = json["lens"].get<std::array<double, 3>>();
        for (const Json& one : optional_list(json, "story")) {
            state.story.push_back(std::make_shared<const Moment>(
                Moment{one.at("title"), one.at("notes"), one.at("sweep"), views_.at(one.at("view"))}));
            const Exploration& view = *state.story.back()->view;
            const auto same_part = [](const Filter& a, const Filter& b) {
                return a.rows == b.rows && a.hidden == b.hidden;
            };
            require(view.network.node_count() == state.network.node_count() &&
                        view.network.links() == state.network.links() &&
                        std::ranges::equal(view.filters, state.filters, same_part),
                    "a moment is of another network");
        }
    }

    Exploration exploration(const Json& json) const {
        Exploration state{network(json), plot(json.at("plot")), json.at("zoom").get<Zoom>()};
        for (const auto& [name, member] : display_switches) {
            state.display.*member = json.at("display").value(std::string(name), state.display.*member);
        }
        for (const Json& axis : json.at("axes")) {
            state.axis_styles[axis.at("name")] = {named<ScaleKind>(axis.at("scale"), scale_names), axis.at("reversed"),
                                                  named<LevelOrder>(axis.at("order"), level_order_names),
                                                  axis.at("levels").get<Texts>()};
        }
        for (const Json& curves : json.at("curves")) {
            state.curve_styles[plot(curves.at("plot"))] = {
                named<CurveType>(curves.at("type"), curve_type_names),
                named<CurveDirection>(curves.at("direction"), curve_direction_names), curves.at("amount")};
        }
        for (const Json& key : json.at("bookmarks")) state.bookmarks.insert(plot(key));
        for (const std::size_t index : json.at("history")) state.history.push_back(steps_.at(index));
        json.at("matrix_order").get_to(state.matrix_order);
        json.at("in_matrix").get_to(state.in_matrix);
        if (json.contains("pinned"))
            state.pinned = std::make_shared<const Mask>(mask(json["pinned"], state.network.node_count()));
        state.layers = layers(json.at("layers"));
        state.active_layer = json.at("active_layer");
        state.last_layer_id = json.at("last_layer_id");
        state.history_position = json.at("history_position");
        for (const Json& one : optional_list(json, "filters")) state.filters.push_back(filter(one));
        for (std::size_t i = 0; i < state.filters.size(); ++i)
            check(state.filters[i], i + 1 < state.filters.size() ? state.filters[i + 1].whole : state.network);
        read_presentation(json, state);
        return state;
    }

    static bool fits(const Members& members, const Network& network) {
        return members.nodes.size() == network.node_count() && members.links.size() == network.link_count();
    }

    /// `sight` is the network that the filter leaves.
    static void check(const Filter& filter, const Network& sight) {
        const auto within = [](const std::vector<std::uint32_t>& rows, std::size_t count, std::size_t limit) {
            return rows.size() == count &&
                   std::ranges::all_of(rows, [&](auto row) { return row < limit || row == no_row; });
        };
        require(fits(*filter.hidden, filter.whole), "a filter has the wrong size");
        for (const Domain domain : {Domain::Nodes, Domain::Links}) {
            require(within(filter.rows->of(domain).source, sight.count(domain), filter.whole.count(domain)) &&
                        within(filter.rows->of(domain).fate, filter.whole.count(domain), sight.count(domain)),
                    "a filter does not match its network");
        }
        for (const auto& entry : filter.annotations) {
            for (const Annotation& note : entry.second)
                require(note.node && filter.hidden->nodes[*note.node], "a hidden note has no hidden node");
        }
    }

    static void check(const Exploration& state) {
        const Network& network = state.network;
        const auto layer_fits = [&](const Layer& layer) {
            bool sound = fits(*layer.members, network);
            std::size_t depth = state.filters.size();
            for (auto old = layer.members->unfiltered; old && sound; old = old->unfiltered)
                sound = depth > 0 && fits(*old, state.filters[--depth].whole);
            return sound;
        };
        const auto step_fits = [&](const auto& step) { return std::ranges::all_of(step->layers, layer_fits); };
        require(std::ranges::all_of(state.layers, layer_fits) && std::ranges::all_of(state.history, step_fits),
                "a layer has the wrong size");
        require(state.history_position <= state.history.size(), "its history is incomplete");
        require(state.zoom[2] - state.zoom[0] > 1e-6 && state.zoom[3] - state.zoom[1] > 1e-6, "its zoom shows nothing");
        for (const auto& [channel, mapping] : state.style)
            network.table(channel_domain(channel)).require(mapping.attribute);
        require(!state.window || can_be_time(*network.link_table.require(state.window->attribute)),
                "its time window has no times");
        const Texts axes = axis_names(network);
        for (const std::string& name : {state.plot.x, state.plot.y}) {
            require(name == PlotKey{}.x || name == PlotKey{}.y || std::ranges::count(axes, name) > 0,
                    "it plots an attribute that it lacks");
        }
    }

    const std::string& arrays_;
    std::vector<std::shared_ptr<const Structure>> structures_;
    std::vector<ColumnPtr> columns_;
    std::vector<std::shared_ptr<const Members>> members_;
    std::vector<std::shared_ptr<const Reshaping>> reshapings_;
    std::vector<std::shared_ptr<const QueryStep>> steps_;
    std::vector<std::shared_ptr<const Exploration>> views_;
};

}  // namespace

bool has_saved_ending(const std::string& path) {
    return lower_case(path).ends_with(saved_ending);
}

bool is_saved_work(const InputFile& file) {
    const bool marked = file.bytes.starts_with("PK") &&
                        std::string_view(file.bytes).substr(0, 128).find(saved_mark) != std::string::npos;
    return marked || has_saved_ending(file.name);
}

Document read_saved(const InputFile& file) {
    Archive files = unzip_archive(file);
    int version = 0;
    try {
        require(files.contains("tessera.json"), "it has no tessera.json");
        const Json root = Json::parse(files["tessera.json"]);
        version = root.at("version");
        if (version <= saved_format_version) return Reader(files["arrays.bin"]).read(root);
    } catch (const std::bad_alloc&) {
        throw;
    } catch (const Json::exception&) {
        throw InputError(file.name, 0, "the saved work is damaged: its tessera.json is not as it should be");
    } catch (const std::exception& error) {
        throw InputError(file.name, 0, std::string("the saved work is damaged: ") + error.what());
    }
    throw InputError(file.name, 0,
                     "a newer Tessera saved this, in format version " + std::to_string(version) +
                         "; this one reads up to version " + std::to_string(saved_format_version));
}

}  // namespace tessera
