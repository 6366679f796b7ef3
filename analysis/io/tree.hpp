#pragma once

#include "analysis/io/raw_table.hpp"

namespace tessera::io {

/// A value in JSON or GML. Numbers keep their spelling, and every value knows its place in the file.
struct Tree {
    enum class Kind : std::uint8_t { Null, Boolean, Number, String, Array, Object };

    std::string key;
    std::string text;
    std::vector<Tree> items;
    std::uint32_t offset = 0;
    Kind kind = Kind::Null;

    bool scalar() const { return kind != Kind::Null && kind < Kind::Array; }
    /// The first item with one of the space-separated `keys`, tried in order, or null.
    const Tree* find(std::string_view keys) const;
    /// That item's text, or "".
    std::string_view text_at(std::string_view keys) const;
};

/// Refuses the file if its `count`th value is one too many.
void check_tree_size(const Source& source, std::size_t count);

Tree parse_json(const Source& source);

/// Stores `value` under `name`. An array becomes a list, and an object's members become "name.member".
void store_value(RawTable& table, std::size_t row, const std::string& name, const Tree& value);

}  // namespace tessera::io
