#pragma once

#include "analysis/io/draft.hpp"
#include "analysis/io/rows.hpp"

namespace tessera::io {

using TextRow = std::vector<std::string>;

/// A table's rows below any title, with a sample to judge them by.
class Sheet {
public:
    /// `title` is a worksheet's name.
    Sheet(const Source& from, std::unique_ptr<Rows> rows, std::string title = {});

    /// The first row, which may be a header, and up to a few thousand after it. All are `width()` wide.
    const TextRow& first() const { return first_; }
    const std::vector<TextRow>& sample() const { return sample_; }
    std::size_t width() const { return first_.size(); }
    const std::string& title() const { return title_; }
    /// Whether the sample holds every row.
    bool complete() const { return complete_; }
    const Rows& rows() const { return *rows_; }

    /// Whether the sampled values of a column are all numbers or missing, and not all missing.
    bool numeric(std::size_t column) const;
    /// Whether a column has no name and counts the rows, as R and pandas write it.
    bool numbers_rows(std::size_t column) const;
    /// Whether the sampled values of a column all differ.
    bool unique(std::size_t column) const;
    /// The column that the user means by a name, in any letter case, or by its number from 1.
    std::size_t column_named(const TextRow& names, std::string_view wanted) const;

    /// Starts reading at the first row, or below it, and notes what stands above it.
    void start(bool below_first);
    /// The next row, `width()` wide. Refuses one that is not.
    bool next(Cells& cells);
    /// Refuses the row just read, or notes it where the user asked to skip bad rows.
    void reject(std::string_view cause);
    std::size_t line() const { return rows_->line(); }

    const Source& source;

private:
    std::unique_ptr<Rows> rows_;
    std::string title_;
    TextRow first_;
    std::vector<TextRow> sample_;
    bool complete_ = false;
    std::size_t margin_ = 0;  ///< Empty columns on the left.
    std::size_t above_ = 0;   ///< Rows before the first.
    std::string above_text_;
    std::size_t rejected_ = 0;
    std::string first_rejection_;
};

struct EndPoints {
    std::size_t source = 0;
    std::size_t target = 1;
};

/// The columns whose names say that they hold the ends of links.
std::optional<EndPoints> named_end_points(const TextRow& names);
/// The column whose name says that it identifies nodes.
std::optional<std::size_t> named_id_column(const TextRow& names);

enum class SheetKind : std::uint8_t { Links, Matrix, Nodes };
SheetKind kind_of(const Sheet& sheet);
bool looks_like_matrix(const Sheet& sheet);

/// `nodes` is the node table, if there is one: its ids help to find the end points.
void read_link_sheet(Draft& draft, Sheet& sheet, const Sheet* nodes);
void read_matrix_sheet(Draft& draft, Sheet& sheet);

}  // namespace tessera::io
