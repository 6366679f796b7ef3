#include "analysis/io/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "analysis/graph/text.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

constexpr std::size_t most_title_rows = 20;

std::size_t filled_width(const TextRow& row) {
    return row.rend() - std::find_if(row.rbegin(), row.rend(), [](const std::string& cell) { return !cell.empty(); });
}

std::size_t usual_width(const std::vector<TextRow>& rows) {
    std::map<std::size_t, std::size_t> rows_of_width;
    for (const TextRow& row : rows) ++rows_of_width[row.size()];
    std::size_t usual = 0, most = 0;
    for (const auto& [width, count] : rows_of_width) {
        if (count >= most) usual = width, most = count;
    }
    return usual;
}

/// The first row that is not a title or a remark above the table.
std::size_t first_table_row(const std::vector<TextRow>& rows) {
    const std::size_t candidates = std::min(rows.size(), most_title_rows);
    std::size_t filled = 0;
    for (const TextRow& row : rows) filled = std::max(filled, filled_width(row));
    const std::size_t usual = usual_width(rows);
    std::size_t first = 0;
    for (; first + 1 < candidates; ++first) {
        const TextRow& row = rows[first];
        const auto values =
            std::count_if(row.begin(), row.end(), [](const std::string& cell) { return !cell.empty(); });
        const bool lone = values == 1 && filled > 1 && usual > 1 && (filled > 2 || !row.front().empty());
        const bool narrow =
            filled_width(row) * 2 < std::min(usual, filled_width(rows[first + 1])) && !parse_number(row.front());
        // NodeXL groups its columns under headings of their own.
        const TextRow& below = rows[first + 1];
        const bool headings = row.front().empty() && !named_id_column(row) && one_of(below.front(), "vertex") &&
                              !std::count(below.begin(), below.end(), "");
        if (named_end_points(row) || (!lone && !narrow && !headings)) break;
    }
    // Names of end points further down mark the header, unless the rows above are just as wide and full.
    for (std::size_t i = first; i < candidates; ++i) {
        if (!named_end_points(rows[i])) continue;
        const bool like_data =
            rows[first].size() == rows[i].size() && std::count(rows[first].begin(), rows[first].end(), "") == 0;
        return like_data ? first : i;
    }
    return first;
}

}  // namespace

Sheet::Sheet(const Source& from, std::unique_ptr<Rows> rows, std::string title)
    : source(from), rows_(std::move(rows)), title_(std::move(title)) {
    std::size_t cells_seen = 0;
    for (Cells cells; sample_.size() < 2000 && cells_seen < 200'000 && rows_->next(cells); cells_seen += cells.size()) {
        sample_.emplace_back(cells.begin(), cells.end());
    }
    if (sample_.empty()) return;
    complete_ = sample_.size() < 2000 && cells_seen < 200'000;
    margin_ = SIZE_MAX;
    for (const TextRow& row : sample_) {
        margin_ = std::min<std::size_t>(margin_, std::find_if(row.begin(), row.end(), [](const std::string& cell) {
                                                     return !cell.empty();
                                                 }) - row.begin());
    }
    for (TextRow& row : sample_) row.erase(row.begin(), row.begin() + static_cast<std::ptrdiff_t>(margin_));
    above_ = first_table_row(sample_);
    if (above_) above_text_ = *std::max_element(sample_[0].begin(), sample_[0].end());
    first_ = std::move(sample_[above_]);
    sample_.erase(sample_.begin(), sample_.begin() + static_cast<std::ptrdiff_t>(above_) + 1);

    // R leaves out the header cell above its row names.
    const bool one_wider = !sample_.empty() && std::all_of(sample_.begin(), sample_.end(), [&](const TextRow& row) {
        return row.size() == first_.size() + 1 && !row.back().empty();
    });
    if (one_wider && sample_.size() > 1 && unique(0) && !parse_number(first_[0])) first_.insert(first_.begin(), "");
    // A separator at the end of each line makes no column.
    std::size_t width = filled_width(first_);
    for (const TextRow& row : sample_) width = std::max(width, std::min(filled_width(row), first_.size()));
    if (complete_ || first_.size() == width + 1 || !rows_->separator()) first_.resize(width);
    for (TextRow& row : sample_) row.resize(first_.size());
}

bool Sheet::numeric(std::size_t column) const {
    bool any = false;
    for (const TextRow& row : sample_) {
        if (!number_or_missing(row[column])) return false;
        any = any || !means_missing(row[column]);
    }
    return any;
}

bool Sheet::numbers_rows(std::size_t column) const {
    if (!one_of(folded(first_[column]), " x unnamed0 row index") || sample_.empty()) return false;
    std::optional<std::size_t> last;
    for (const TextRow& row : sample_) {
        const auto number = parse_count(row[column]);
        if (!number || number <= last) return false;
        last = number;
    }
    return true;
}

bool Sheet::unique(std::size_t column) const {
    StringIndex seen;
    for (const TextRow& row : sample_) seen.add(row[column]);
    return seen.size() == sample_.size();
}

std::size_t Sheet::column_named(const TextRow& names, std::string_view wanted) const {
    if (const auto exact = std::find(names.begin(), names.end(), wanted); exact != names.end())
        return exact - names.begin();
    for (std::size_t i = 0; i < names.size(); ++i) {
        if (lower_case(names[i]) == lower_case(trimmed(wanted))) return i;
    }
    if (const auto number = parse_count(wanted); number && *number >= 1 && *number <= names.size()) return *number - 1;
    source.fail(0, unknown_name_message("column", wanted, names));
}

void Sheet::start(bool below_first) {
    rows_->rewind();
    Cells cells;
    for (std::size_t i = 0; i < above_ + below_first; ++i) rows_->next(cells);
    if (above_) source.note(fmt::format("skipped {} above the table: {}", counted(above_, "row"), cited(above_text_)));
}

bool Sheet::next(Cells& cells) {
    while (rows_->next(cells)) {
        if (margin_) {
            const auto value =
                std::find_if(cells.begin(), cells.end(), [](std::string_view cell) { return !cell.empty(); });
            cells.erase(cells.begin(), cells.begin() + std::min<std::ptrdiff_t>(margin_, value - cells.begin()));
        }
        while (cells.size() > width() && cells.back().empty()) cells.pop_back();
        // Lists of numbers mix tabs and spaces.
        if (cells.size() == 1 && width() > 1 && rows_->separator() == '\t' && is_digit(cells[0].front()))
            cells = pieces(cells[0], " ");
        if (cells.size() == width()) return true;
        reject(fmt::format("this row has {} where the table has {}", counted(cells.size(), "cell"),
                           counted(width(), "column")));
    }
    if (rejected_) {
        source.note(fmt::format("skipped {}; the first is on {}", counted(rejected_, "bad row"), first_rejection_));
        rejected_ = 0;
    }
    return false;
}

void Sheet::reject(std::string_view cause) {
    const std::string where = title_.empty() ? "" : fmt::format(" (sheet {})", cited(title_));
    if (!source.options.skip_bad_rows) {
        source.fail(line(), fmt::format("{}{}; --skip-bad-rows reads on without such rows", cause, where));
    }
    if (rejected_++ == 0) first_rejection_ = fmt::format("line {}{}: {}", line(), where, cause);
}

std::optional<EndPoints> named_end_points(const TextRow& names) {
    // The best known names come first, so that "from" and "to" as years lose to "source" and "target".
    constexpr std::pair<std::string_view, std::string_view> pairs[]{
        {"source", "target"},
        {"vertex1 node1", "vertex2 node2"},
        {"sourceid sourcenode sourcename startid fromid fromnode fromnodeid",
         "targetid targetnode targetname endid toid tonode tonodeid"},
        {"src source origin orig", "dst dest destination trg tgt target"},
        {"ego egoid", "alter alterid"},
        {"sender", "receiver recipient"},
        {"from", "to"},
        {"nodea actor1 id1 person1 name1 character1 user1", "nodeb actor2 id2 person2 name2 character2 user2"},
        {"citing", "cited"},
        {"tail", "head"},
    };
    if (names.size() > 1000) return std::nullopt;
    TextRow plain;
    for (const std::string& name : names) plain.push_back(folded(name));
    const auto find = [&](std::string_view words) -> std::size_t {
        return std::find_if(plain.begin(), plain.end(),
                            [&](const std::string& name) { return word_position(name, words); }) -
               plain.begin();
    };
    for (const auto& [starts, ends] : pairs) {
        const EndPoints found{find(starts), find(ends)};
        if (found.source < plain.size() && found.target < plain.size()) return found;
    }
    return std::nullopt;
}

std::optional<std::size_t> named_id_column(const TextRow& names) {
    if (!names.empty() && one_of(names.front(), "vertex")) return 0;  // NodeXL's ID column only numbers the rows.
    for (const std::string_view words : {"id ids nodeid vertexid", "node vertex key", "name label"}) {
        for (std::size_t i = 0; i < names.size(); ++i) {
            if (word_position(folded(names[i]), words)) return i;
        }
    }
    return std::nullopt;
}

SheetKind kind_of(const Sheet& sheet) {
    if (looks_like_matrix(sheet)) return SheetKind::Matrix;
    if (named_end_points(sheet.first())) return SheetKind::Links;
    if (sheet.width() < 2) return sheet.width() == 1 ? SheetKind::Nodes : SheetKind::Links;
    const std::size_t key = named_id_column(sheet.first()).value_or(sheet.numbers_rows(0));
    const bool has_header = named_id_column(sheet.first()) || !parse_number(sheet.first()[key]);
    if (!has_header || !sheet.unique(key)) return SheetKind::Links;
    // A tree's links also start at a different node each, but they end at nodes of the same column.
    StringIndex keys;
    for (const TextRow& row : sheet.sample()) keys.add(row[key]);
    const std::size_t other = (key + 1) % sheet.width();
    std::size_t pointing = 0;
    for (const TextRow& row : sheet.sample()) pointing += row[other] != row[key] && keys.find(row[other]);
    const bool chained = pointing * 2 > sheet.sample().size() && !named_id_column(sheet.first());
    return chained ? SheetKind::Links : SheetKind::Nodes;
}

}  // namespace tessera::io
