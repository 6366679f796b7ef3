#include "analysis/io/xml.hpp"

#include <fmt/core.h>

#include <charconv>

#include "analysis/graph/text.hpp"
#include "analysis/io/limits.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

/// A reference such as "&#xD800;" names no character, and would leave text that is not UTF-8.
bool has_false_character(Element element) {
    return !is_utf8(element.value()) ||
           element.find_attribute([](pugi::xml_attribute a) { return !is_utf8(a.value()); });
}

struct DepthGauge : pugi::xml_tree_walker {
    bool for_each(Element& element) override {
        last = element;
        return static_cast<std::size_t>(depth()) < limit::nesting;
    }
    Element last;
};

}  // namespace

XmlDocument::XmlDocument(const Source& source, std::string_view text) : source_(source) {
    const bool whole_file = text.data() == source.text.data();
    const auto line = [&](std::ptrdiff_t offset) { return whole_file ? source.line_at(offset) : 0; };
    constexpr unsigned flags =
        pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single | pugi::parse_embed_pcdata;
    const auto parsed = document_.load_buffer(text.data(), text.size(), flags, pugi::encoding_utf8);
    if (parsed.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!parsed) {
        const bool at_end = static_cast<std::size_t>(parsed.offset) + 2 >= trimmed(text).size();
        source.fail(line(parsed.offset), at_end ? "the XML ends too early; the file may be cut off"
                                                : fmt::format("broken XML: {}", lower_case(parsed.description())));
    }
    for (const Element top : document_.children()) {
        if (top.type() == pugi::node_doctype &&
            std::string_view(top.value()).find("<!ENTITY") != std::string_view::npos) {
            source.fail(line(top.offset_debug()),
                        "declares XML entities, and the limit is none: Tessera does not expand them");
        }
    }
    DepthGauge gauge;
    if (!document_.traverse(gauge)) source.refuse(line(gauge.last.offset_debug()), limit::nesting, "levels of nesting");
    if (const Element broken =
            text.find("&#") != std::string_view::npos ? document_.find_node(has_false_character) : Element()) {
        source.fail(line(broken.offset_debug()), "broken XML: a character reference names no character");
    }
}

void XmlDocument::fail(Element element, std::string_view cause) const {
    source_.fail_at(element.offset_debug(), cause);
}

std::string_view XmlDocument::require(Element element, const char* attribute) const {
    const pugi::xml_attribute found = element.attribute(attribute);
    if (!found) fail(element, fmt::format("this <{}> has no {}", local_name(element), attribute));
    return found.value();
}

std::string_view local_name(Element element) {
    const std::string_view name = element.name();
    return name.substr(name.find(':') + 1);
}

std::vector<Element> children(Element parent, std::string_view name) {
    std::vector<Element> found;
    for (const Element element : parent.children()) {
        if (local_name(element) == name) found.push_back(element);
    }
    return found;
}

Element child(Element parent, std::string_view name) {
    return parent.find_child([&](Element element) { return local_name(element) == name; });
}

void declare_schema_type(RawColumn& column, std::string_view type) {
    if (one_of(type, "int integer long short byte biginteger")) {
        column.declare(Typing::Declared, ColumnType::Integer);
    } else if (one_of(type, "double float bigdecimal")) {
        column.declare(Typing::Declared, ColumnType::Number);
    } else if (one_of(type, "boolean bool")) {
        column.declare(Typing::Declared, ColumnType::Boolean);
    } else if (type.starts_with("list") || type.starts_with("vector_")) {
        column.declare(Typing::Declared, ColumnType::List);
    } else if (one_of(type, "string char anyuri")) {
        column.declare(Typing::Words);
    }
}

std::string text_of(Element element) {
    std::string text = element.value();
    for (const Element piece : element.children()) {
        if (piece.type() == pugi::node_pcdata || piece.type() == pugi::node_cdata) text += piece.value();
    }
    return text;
}

std::string without_hex_escapes(std::string_view text) {
    std::string result;
    for (std::size_t at = 0; at < text.size(); ++at) {
        std::uint32_t code = 0;
        const char* const start = text.data() + at;
        if (*start == '_' && at + 7 <= text.size() && start[1] == 'x' && start[6] == '_' &&
            std::from_chars(start + 2, start + 6, code, 16).ptr == start + 6) {
            append_utf8(result, code);
            at += 6;
        } else {
            result += *start;
        }
    }
    return result;
}

}  // namespace tessera::io
