#pragma once

#include <deque>

#include "analysis/io/source.hpp"
#include "analysis/io/string_index.hpp"

namespace tessera::io {

/// How much a file says about a column's type.
enum class Typing : std::uint8_t {
    Guess,     ///< Nothing: the values decide.
    Words,     ///< They are strings, so a category, text or dates.
    Declared,  ///< `shape.type`, unless the values belie it.
    Exact,     ///< `shape` in full, with values as Tessera spells them.
};

/// A column's values as the file spells them, packed into one string.
class RawColumn {
public:
    Column shape;  ///< The name, and whatever else the file declares. It holds no values.
    Typing typing = Typing::Guess;
    std::string fallback;  ///< The value of rows that are never set.

    void declare(Typing how, ColumnType type = ColumnType::Text) {
        typing = how;
        shape.type = type;
    }
    std::string_view operator[](std::size_t row) const {
        if (row >= cells_.size() || cells_[row].start == 0) return fallback;
        return {characters_.data() + cells_[row].start, cells_[row].size};
    }

private:
    friend class RawTable;
    struct Cell {
        std::uint32_t start = 0;  ///< 0: never set.
        std::uint32_t size = 0;
    };
    std::string characters_ = " ";
    std::vector<Cell> cells_;
};

/// The attributes of the nodes or the links while a file is read.
class RawTable {
public:
    explicit RawTable(const Source& source);

    /// A new column. If `name` is taken, it gets a number after it. References to columns stay valid.
    RawColumn& add(std::string_view name);
    /// The column of that name, made if need be.
    RawColumn& column(std::string_view name, Typing typing = Typing::Guess);
    bool has(std::string_view name) const { return names_.find(name).has_value(); }

    void set(RawColumn& column, std::size_t row, std::string_view text);
    void set(std::string_view name, std::size_t row, std::string_view text) { set(column(name), row, text); }
    /// Leaves out empty text, so that a column appears only once it has a value.
    void set_words(std::string_view name, std::size_t row, std::string_view text);

    /// Gives every column its type, and `rows` rows.
    Table typed(std::size_t rows, Domain domain) &&;

    /// A table's separator, which hints at its decimal mark.
    char separator = 0;
    /// Keeps columns that have no value at all.
    bool keep_empty = true;

private:
    void spend(std::size_t amount);

    const Source& source_;
    std::deque<RawColumn> columns_;
    StringIndex names_;
    std::size_t budget_;  ///< Cells, and eighths of their characters, that may still be made.
};

/// What the other columns of a table say about spellings that one column leaves open.
struct Conventions {
    char decimal_mark = 0;
    std::optional<bool> day_first;
    char separator = 0;
};

/// Adds what the values of `raw` prove to `conventions`.
void learn_conventions(const RawColumn& raw, std::size_t rows, Conventions& conventions);
Column typed_column(const RawColumn& raw, std::size_t rows, Domain domain, const Conventions& conventions,
                    const Source& source);
/// The column and the type in an entry of `ReadOptions::types`.
std::pair<std::string, ColumnType> parse_type_option(std::string_view entry);

}  // namespace tessera::io
