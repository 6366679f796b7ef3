#include <nlohmann/json.hpp>

#include <bit>

#include "analysis/layout/guides.hpp"
#include "analysis/transform/reshaping.hpp"
#include "engine/explore/archive.hpp"
#include "engine/explore/saved.hpp"

namespace tessera {
namespace {

using Json = nlohmann::json;

static_assert(std::endian::native == std::endian::little, "saved numbers are little-endian");

/// States share most of what they hold. Each shared thing is written once, to a list, and named by its place there.
class Writer {
public:
    std::string write(const Document& document) {
        root_ = {{"version", saved_format_version}, {"seed", document.seed()}, {"position", document.position()}};
        for (const char* list :
             {"structures", "columns", "members", "reshapings", "steps", "views", "states", "actions"})
            root_[list] = Json::array();
        for (const Exploration& state : document.states()) {
            Json written = exploration(state);
            root_["states"].push_back(std::move(written));
        }
        for (const Action& action : document.actions()) root_["actions"].push_back(action_line(action));
        files_["tessera.json"] = root_.dump(-1, ' ', false, Json::error_handler_t::replace);
        files_["arrays.bin"] = std::move(arrays_);
        files_[std::string(saved_mark_name)] = saved_mark;
        return zip_archive(std::string(saved_mark_name), files_);
    }

private:
    template <class T, class Write>
    std::size_t shared(const char* list, const std::shared_ptr<const T>& item, Write spell) {
        if (const auto known = places_.find(item.get()); known != places_.end()) return known->second;
        Json written = (this->*spell)(*item);
        root_[list].push_back(std::move(written));
        return places_[item.get()] = root_[list].size() - 1;
    }

    /// Where the items start in arrays.bin, and how many there are.
    template <class T>
    Json array(const std::vector<T>& items) {
        const std::size_t start = arrays_.size();
        if (!items.empty()) arrays_.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof(T));
        return {start, items.size()};
    }

    Json mask(const Mask& members) {
        std::vector<std::uint8_t> bits((members.size() + 7) / 8);
        for (const std::uint32_t row : members.members()) bits[row / 8] |= 1U << (row % 8);
        return array(bits);
    }

    Json structure(const Structure& written) {
        std::vector<std::uint32_t> ends;
        std::vector<std::uint8_t> flags;
        for (const Link& link : written.links) {
            ends.insert(ends.end(), {link.source, link.target});
            flags.push_back((link.directed ? 1 : 0) | (link.confirmed ? 2 : 0));
        }
        return {{"ids", written.ids},
                {"ends", array(ends)},
                {"flags", array(flags)},
                {"directed_when_empty", written.directed_when_empty}};
    }

    Json guides(const LayoutGuides& written) {
        Json json{{"shared_unit", written.shared_unit}, {"route_offsets", array(written.routes.offsets)},
                  {"route_x", array(written.routes.x)}, {"route_y", array(written.routes.y)},
                  {"ellipses", Json::array()},          {"lines", Json::array()}};
        for (const GuideEllipse& e : written.ellipses)
            json["ellipses"].push_back({e.x, e.y, e.radius_x, e.radius_y, e.label, e.label_x, e.label_y, e.dashed});
        for (const GuideLine& line : written.lines)
            json["lines"].push_back({line.x0, line.y0, line.x1, line.y1, line.label, line.dashed});
        return json;
    }

    static Json pairs(const std::vector<std::pair<std::string, std::string>>& written) {
        Json list = Json::array();
        for (const auto& [first, second] : written) list.push_back(Json::array({first, second}));
        return list;
    }

    Json column(const Column& written) {
        Json json{{"name", written.name},
                  {"type", type_name(written.type)},
                  {"values", array(written.values)},
                  {"upper", array(written.upper)},
                  {"texts", written.texts},
                  {"lists", written.lists},
                  {"levels", written.levels},
                  {"ordered", written.ordered},
                  {"dated", written.dated},
                  {"description", written.description}};
        if (written.guides) json["guides"] = guides(*written.guides);
        if (const auto& made = written.provenance) {
            json["provenance"] = {{"method", made->method},       {"parameters", pairs(made->parameters)},
                                  {"notes", made->notes},         {"estimate", made->estimate},
                                  {"stale", made->stale},         {"recipe", made->recipe},
                                  {"inputs", pairs(made->inputs)}};
        }
        return json;
    }

    Json table(const Table& written) {
        Json columns = Json::array();
        for (const ColumnPtr& one : written.columns()) columns.push_back(shared("columns", one, &Writer::column));
        return columns;
    }

    Json members(const Members& written) {
        Json json{{"nodes", mask(written.nodes)},
                  {"links", mask(written.links)},
                  {"step", written.step},
                  {"counts", {written.nodes.size(), written.links.size()}}};
        if (written.before) json["before"] = shared("members", written.before, &Writer::members);
        if (written.unfiltered) json["unfiltered"] = shared("members", written.unfiltered, &Writer::members);
        return json;
    }

    Json layers(const std::vector<Layer>& written) {
        Json list = Json::array();
        for (const Layer& layer : written) {
            list.push_back({{"id", layer.id},
                            {"name", layer.name},
                            {"color", hex_color(layer.color)},
                            {"visible", layer.visible},
                            {"members", shared("members", layer.members, &Writer::members)}});
        }
        return list;
    }

    static Json plot(const PlotKey& key) { return Json::array({key.x, key.y}); }

    Json step(const QueryStep& written) {
        return {{"plot", plot(written.plot)}, {"layers", layers(written.layers)}, {"words", written.words}};
    }

    static void add_annotations(Json& json, const std::map<PlotKey, std::vector<Annotation>>& annotations) {
        for (const auto& [key, notes] : annotations) {
            for (const Annotation& note : notes) {
                json["notes"].push_back(
                    {{"plot", plot(key)}, {"text", note.text}, {"place", note.place}, {"offset", note.offset}});
                if (note.node) json["notes"].back()["node"] = *note.node;
            }
        }
    }

    Json network(const Network& written) {
        return {{"name", written.name},
                {"structure", shared("structures", written.structure, &Writer::structure)},
                {"node_columns", table(written.node_table)},
                {"link_columns", table(written.link_table)}};
    }

    Json reshaping(const Reshaping& written) {
        return {{"node_source", array(written.nodes.source)},
                {"node_fate", array(written.nodes.fate)},
                {"link_source", array(written.links.source)},
                {"link_fate", array(written.links.fate)}};
    }

    Json filter(const Filter& written) {
        Json json = network(written.whole);
        json.update({{"words", written.words},
                     {"action", written.action},
                     {"rows", shared("reshapings", written.rows, &Writer::reshaping)},
                     {"hidden", shared("members", written.hidden, &Writer::members)}});
        if (written.pinned) json["pinned"] = mask(*written.pinned);
        add_annotations(json, written.annotations);
        return json;
    }

    void add_presentation(Json& json, const Exploration& state) {
        for (const auto& [channel, mapping] : state.style) {
            json["style"].push_back({{"channel", channel_names[std::size_t(channel)]},
                                     {"attribute", mapping.attribute},
                                     {"colors", colors_names[std::size_t(mapping.colors)]}});
        }
        add_annotations(json, state.annotations);
        for (const auto& [key, text] : state.captions)
            json["captions"].push_back({{"plot", plot(key)}, {"text", text}});
        if (state.window)
            json["window"] = {
                {"attribute", state.window->attribute}, {"from", state.window->from}, {"to", state.window->to}};
        if (state.lens) json["lens"] = *state.lens;
        for (const auto& moment : state.story) {
            json["story"].push_back({{"title", moment->title},
                                     {"notes", moment->notes},
                                     {"sweep", moment->sweep},
                                     {"view", shared("views", moment->view, &Writer::exploration)}});
        }
    }

    Json exploration(const Exploration& state) {
        Json json{{"plot", plot(state.plot)},
                  {"zoom", state.zoom},
                  {"matrix_order", state.matrix_order},
                  {"in_matrix", state.in_matrix},
                  {"layers", layers(state.layers)},
                  {"active_layer", state.active_layer},
                  {"last_layer_id", state.last_layer_id},
                  {"history_position", state.history_position}};
        json.update(network(state.network));
        for (const Filter& one : state.filters) json["filters"].push_back(filter(one));
        for (const char* list : {"history", "bookmarks", "axes", "curves"}) json[list] = Json::array();
        for (const auto& [name, member] : display_switches) json["display"][std::string(name)] = state.display.*member;
        add_presentation(json, state);
        if (state.pinned) json["pinned"] = mask(*state.pinned);
        for (const auto& one : state.history) json["history"].push_back(shared("steps", one, &Writer::step));
        for (const PlotKey& key : state.bookmarks) json["bookmarks"].push_back(plot(key));
        for (const auto& [name, style] : state.axis_styles) {
            json["axes"].push_back({{"name", name},
                                    {"scale", scale_names[std::size_t(style.scale)]},
                                    {"reversed", style.reversed},
                                    {"order", level_order_names[std::size_t(style.order)]},
                                    {"levels", style.levels}});
        }
        for (const auto& [key, style] : state.curve_styles) {
            json["curves"].push_back({{"plot", plot(key)},
                                      {"type", curve_type_names[std::size_t(style.type)]},
                                      {"direction", curve_direction_names[std::size_t(style.direction)]},
                                      {"amount", style.amount}});
        }
        return json;
    }

    Json root_;
    Archive files_;
    std::string arrays_;
    std::map<const void*, std::size_t> places_;
};

}  // namespace

std::string saved_bytes(const Document& document) {
    return Writer().write(document);
}

}  // namespace tessera
