#include <nlohmann/json.hpp>

#include "analysis/graph/error.hpp"
#include "analysis/graph/text.hpp"
#include "engine/explore/action.hpp"

namespace tessera {
namespace {

using Json = nlohmann::ordered_json;

Value value_from(const Json& json, const std::string& name) {
    if (json.is_boolean()) return json.get<bool>();
    if (json.is_number()) return json.get<double>();
    if (json.is_string()) return json.get<std::string>();
    if (!json.is_array()) throw InputError("the field \"" + name + "\" must hold a number, text, a flag or a list");
    Value::List list;
    for (const Json& item : json) list.push_back(value_from(item, name));
    return list;
}

std::string quoted_json(const std::string& text) {
    return Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::string spelled(const Value& value) {
    if (const bool* flag = std::get_if<bool>(&value.data)) return *flag ? "true" : "false";
    if (const double* number = std::get_if<double>(&value.data)) return exact_number(*number);
    if (const std::string* text = std::get_if<std::string>(&value.data)) return quoted_json(*text);
    std::string line = "[";
    for (const Value& item : std::get<Value::List>(value.data)) line += (line.size() > 1 ? ", " : "") + spelled(item);
    return line + "]";
}

}  // namespace

Action parse_action(std::string_view line) {
    const auto limit_depth = [](int depth, Json::parse_event_t, Json&) {
        if (depth > 8) throw InputError("lists are nested deeper than the limit of 8");
        return true;
    };
    Json json;
    try {
        json = Json::parse(line, limit_depth);
    } catch (const Json::parse_error& error) {
        throw InputError("this is not valid JSON; it breaks at character " + std::to_string(error.byte));
    } catch (const Json::out_of_range&) {
        throw InputError("a number is too large");
    }
    if (!json.is_object() || !json.contains("do") || !json["do"].is_string()) {
        throw InputError(R"(an action is a JSON object that says what to do, such as {"do": "undo"})");
    }
    Action action{json["do"].get<std::string>()};
    for (const auto& [name, value] : json.items()) {
        if (name != "do") action.fields.emplace_back(name, value_from(value, name));
    }
    return action;
}

std::string action_line(const Action& action) {
    std::string line = "{\"do\": " + quoted_json(action.verb);
    for (const auto& [name, value] : action.fields) line += ", " + quoted_json(name) + ": " + spelled(value);
    return line + "}";
}

}  // namespace tessera
