#pragma once

#include <pugixml.hpp>

#include "analysis/io/raw_table.hpp"

namespace tessera::io {

using Element = pugi::xml_node;

/// A parsed XML text. Refuses one that declares entities or nests too deeply; nothing outside it is ever opened.
class XmlDocument {
public:
    /// `text` is `source.text`, or a part of a workbook.
    XmlDocument(const Source& source, std::string_view text);

    Element root() const { return document_.document_element(); }
    [[noreturn]] void fail(Element element, std::string_view cause) const;
    /// The value of an attribute that has to be there.
    std::string_view require(Element element, const char* attribute) const;
    void reached(Element element) const { source_.reached(element.offset_debug()); }

private:
    const Source& source_;
    pugi::xml_document document_;
};

/// The name without its namespace prefix.
std::string_view local_name(Element element);
/// The child elements of that local name.
std::vector<Element> children(Element parent, std::string_view name);
Element child(Element parent, std::string_view name);

/// The text directly inside the element.
std::string text_of(Element element);
inline std::string_view attribute(Element element, const char* name) {
    return element.attribute(name).value();
}
/// Gives a column the type that GraphML or GEXF calls `type`, such as "long" or "liststring".
void declare_schema_type(RawColumn& column, std::string_view type);
/// Replaces "_x0001_", by which workbooks and Tessera spell characters that XML cannot hold.
std::string without_hex_escapes(std::string_view text);

}  // namespace tessera::io
