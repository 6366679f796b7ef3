#include "analysis/io/rows.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "analysis/graph/text.hpp"
#include "analysis/io/limits.hpp"
#include "analysis/io/values.hpp"

namespace tessera::io {
namespace {

char separator_named(std::string_view name) {
    if (name == "tab" || name == "\\t") return '\t';
    if (name == "space") return ' ';
    if (name.size() != 1 || name == "\"" || name == "\n" || name == "\r" || (name[0] & 0x80)) {
        throw UsageError(fmt::format("--separator takes one character, tab or space, not {}", cited(name)));
    }
    return name.front();
}

/// Trims blanks and no-break spaces, and takes off the apostrophe that guards text from spreadsheets.
std::string_view cleaned(std::string_view cell) {
    const auto ordinary = [](char c) { return c > '\''; };
    if (cell.empty() || (ordinary(cell.front()) && ordinary(cell.back()))) return cell;
    if (cell.front() == '\'' && needs_guard(cell)) return cell.substr(1);
    cell = without_padding(cell);
    // A spreadsheet formula that only keeps leading zeros.
    if (cell.size() > 3 && cell.starts_with("=\"") && cell.find('"', 2) == cell.size() - 1)
        return cell.substr(2, cell.size() - 3);
    return cell;
}

}  // namespace

DelimitedRows::DelimitedRows(const Source& source, std::string_view separator)
    : source_(source), start_(source.text.data()), end_(start_ + source.text.size()) {
    std::string_view first = std::string_view(source.text).substr(0, source.text.find_first_of("\r\n"));
    if (first.starts_with('"')) first.remove_prefix(1);
    if (first.size() > 4 && first.size() < 40 && one_of(first.substr(0, 4), "sep=") && first[4] != '"' &&
        first[4] > 0) {
        if (separator.empty()) separator = first.substr(4, 1);
        at_ = first.end();
        pass_line_end();
        start_ = at_;
        first_line_ = 2;
    }
    if (!separator.empty()) {
        use(separator_named(separator));
        return;
    }
    // On a tie the rarer character wins: commas and spaces also turn up inside values.
    char best = ',';
    double best_fitness = 0;
    trying_ = true;
    for (const char candidate : {'\t', ';', '|', ',', ' '}) {
        const double fit = fitness(candidate) * (candidate == ' ' ? 0.6 : 1);
        if (fit > best_fitness) best = candidate, best_fitness = fit;
    }
    trying_ = false;
    use(best);
}

void DelimitedRows::use(char separator) {
    separator_ = separator;
    for (int c = 0; c < 256; ++c) {
        ends_cell_[c] = c == separator || c == '\n' || c == '\r' || c == 0 || (separator == ' ' && c == '\t');
    }
    rewind();
}

/// The share of the first rows that split cleanly into the same number of cells, with some credit for splitting.
double DelimitedRows::fitness(char separator) {
    use(separator);
    std::map<std::size_t, std::size_t> rows_of_width;
    std::size_t rows = 0, split = 0;
    for (Cells cells; rows < 100 && next(cells); ++rows) {
        const bool clean = std::exchange(stray_quotes_, 0) == 0;
        // NetworkX follows the end points with a dictionary, whose commas separate no columns.
        const bool cuts_braces = separator == ',' && cells[0].find(" {") != std::string_view::npos;
        if (!clean || cuts_braces || cells.size() < 2) continue;
        ++rows_of_width[cells.size()];
        ++split;
    }
    std::size_t agreeing = 0;
    for (const auto& [width, count] : rows_of_width) agreeing = std::max(agreeing, count);
    return rows ? static_cast<double>(agreeing + split) / static_cast<double>(2 * rows) : 0;
}

std::size_t DelimitedRows::most_rows() const {
    return std::min(std::count(start_, end_, '\n'), (end_ - start_) / 4) + 1;
}

void DelimitedRows::rewind() {
    at_ = start_;
    line_ = row_line_ = first_line_;
    rows_ = stray_quotes_ = 0;
    commented_ = false;
    comments_.clear();
}

void DelimitedRows::pass_line_end() {
    if (at_ == end_) return;
    if (*at_++ == '\r' && *at_ == '\n') ++at_;
    ++line_;
}

/// "# words" and "% words" are comments, but "#tag" can be an id. Below the first row of a CSV table there are
/// comments only if there were some above it, or the line could not be a row.
bool DelimitedRows::skip_comment() {
    const char mark = *at_;
    if (mark != '#' && mark != '%') return false;
    const std::string_view rest(at_, end_);
    const std::string_view text = rest.substr(0, rest.find_first_of("\r\n"));
    const bool spaced = text.size() == 1 || text[1] == ' ' || text[1] == mark || (separator_ == ' ' && text[1] == '\t');
    const bool splits =
        text.find_first_of(separator_ == ' ' ? " \t" : std::string(1, separator_)) != std::string_view::npos;
    const bool expected = rows_ == 0 || commented_ || separator_ == ' ';
    const bool marked = spaced || (mark == '%' && separator_ == ' ');
    if (splits ? !(marked && expected) : !(marked || expected)) return false;
    commented_ = true;
    if (rows_ == 0 && comments_.size() < 100) comments_.emplace_back(trimmed(text.substr(1)));
    at_ += text.size();
    pass_line_end();
    return true;
}

void DelimitedRows::skip_padding() {
    while (*at_ == ' ' || (*at_ == '\t' && separator_ != '\t')) ++at_;
}

/// Reads from an opening quote. If text follows the closing one, as in `"Big" Jim`, the quotes are part of the cell.
std::string_view DelimitedRows::quoted_cell() {
    const char* const opening = at_;
    bool doubled = false;
    for (++at_;; at_ += 2, doubled = true) {
        at_ = std::find(at_, end_, '"');
        if (at_ == end_ || at_[1] != '"') break;
    }
    const std::string_view inside(opening + 1, at_);
    const auto line_ends = static_cast<std::size_t>(std::count(inside.begin(), inside.end(), '\n'));
    const bool closed = at_ != end_;
    if (closed) ++at_;
    if (separator_ != ' ') skip_padding();
    if (!closed || !ends_cell_[static_cast<unsigned char>(*at_)]) {
        if (!trying_ && (!closed || line_ends > 0)) source_.fail(line_, "a quote opens here and is never closed");
        ++stray_quotes_;
        for (at_ = opening; !ends_cell_[static_cast<unsigned char>(*at_)];) ++at_;
        return {opening, at_};
    }
    line_ += line_ends;
    if (!doubled) return inside;
    std::string& text = unescaped_.emplace_back();
    for (std::size_t i = 0; i < inside.size(); i += inside[i] == '"' ? 2 : 1) text += inside[i];
    return text;
}

void DelimitedRows::read_row(Cells& cells) {
    for (;;) {
        skip_padding();
        if (separator_ == ' ' && at_line_end()) break;
        const char* const start = at_;
        if (*at_ == '"') {
            cells.push_back(cleaned(quoted_cell()));
        } else if (*at_ == '{' && separator_ == ' ') {
            while (!at_line_end()) ++at_;
            cells.push_back(trimmed({start, at_}));
        } else {
            const char* end = start;
            while (!ends_cell_[static_cast<unsigned char>(*end)]) ++end;
            cells.push_back(cleaned({start, at_ = end}));
        }
        if (at_line_end()) break;
        ++at_;
        if (cells.size() > limit::columns) {
            if (!trying_) source_.refuse(row_line_, limit::columns, "columns");
            at_ = end_;
        }
    }
    pass_line_end();
}

bool DelimitedRows::next(Cells& cells) {
    if (!unescaped_.empty()) unescaped_.clear();
    while (at_ != end_) {
        if (line_ % 8192 == 0) source_.reached(at_ - source_.text.data());
        if (skip_comment()) continue;
        cells.clear();
        row_line_ = line_;
        read_row(cells);
        if (std::all_of(cells.begin(), cells.end(), [](std::string_view cell) { return cell.empty(); })) continue;
        ++rows_;
        return true;
    }
    return false;
}

}  // namespace tessera::io
