// Workbooks in Office Open XML.

#include <fmt/core.h>
#include <zip.h>

#include <algorithm>
#include <map>

#include "analysis/graph/date.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/io/limits.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/xml.hpp"

namespace tessera::io {
namespace {

class Archive {
public:
    explicit Archive(const Source& source) : source_(source), room_(inflation_limit(source.text.size())) {
        zip_source_t* bytes = zip_source_buffer_create(source.text.data(), source.text.size(), 0, nullptr);
        if (bytes) zip_.reset(zip_open_from_source(bytes, ZIP_RDONLY, nullptr));
        if (zip_) return;
        zip_source_free(bytes);
        source.fail(0, "the zip archive is damaged or cut off");
    }

    /// "" if there is no such part.
    std::string part(const std::string& path) {
        zip_stat_t stated;
        if (zip_stat(zip_.get(), path.c_str(), ZIP_FL_NOCASE, &stated) != 0) return {};
        if (stated.size > room_) refuse_inflation(source_, source_.text.size());
        const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(zip_fopen_index(zip_.get(), stated.index, 0),
                                                                     zip_fclose);
        std::string text;
        char buffer[1 << 16];
        while (const zip_int64_t count = file ? zip_fread(file.get(), buffer, sizeof buffer) : -1) {
            if (count < 0) source_.fail(0, fmt::format("the workbook's part {} is damaged or encrypted", cited(path)));
            if (static_cast<std::size_t>(count) > room_) refuse_inflation(source_, source_.text.size());
            room_ -= count;
            text.append(buffer, count);
            source_.progress.check();
        }
        if (!is_utf8(text)) source_.fail(0, fmt::format("the workbook's part {} is not UTF-8", cited(path)));
        return text;
    }

private:
    const Source& source_;
    std::unique_ptr<zip_t, void (*)(zip_t*)> zip_{nullptr, zip_discard};
    std::size_t room_;
};

struct GridRow {
    std::size_t number = 0;
    std::vector<std::pair<std::size_t, std::string>> cells;  ///< Only those with a value, by column.
};

class GridRows : public Rows {
public:
    GridRows(const Source& source, std::vector<GridRow> rows, std::size_t width)
        : source_(source), rows_(std::move(rows)), width_(width) {}

    bool next(Cells& cells) override {
        if (at_ == rows_.size()) return false;
        source_.progress.check();
        cells.assign(width_, {});
        for (const auto& [column, text] : rows_[at_++].cells) cells[column] = text;
        return true;
    }
    void rewind() override { at_ = 0; }
    std::size_t line() const override { return at_ ? rows_[at_ - 1].number : 0; }

private:
    const Source& source_;
    std::vector<GridRow> rows_;
    std::size_t width_;
    std::size_t at_ = 0;
};

/// A string's runs joined, without the phonetic guides that East Asian text carries.
std::string rich_text(Element item) {
    std::string text = text_of(child(item, "t"));
    for (const Element run : children(item, "r")) text += text_of(child(run, "t"));
    return without_hex_escapes(text);
}

/// How a cell's number is shown, as far as that changes what it means.
struct CellStyle {
    bool date = false;
    std::size_t padded_to = 0;  ///< "00000" shows the number 7 as 00007.
};

CellStyle style_of_code(std::string_view code) {
    if (code.size() > 1 && code.size() < 20 && code.find_first_not_of('0') == std::string_view::npos)
        return {false, code.size()};
    char closing = 0;
    for (std::size_t i = 0; i < code.size(); ++i) {
        const char c = code[i];
        if (closing) {
            if (c == closing) closing = 0;
        } else if (c == '"' || c == '[') {
            closing = c == '[' ? ']' : c;
        } else if (c == '\\' || c == '_' || c == '*') {
            ++i;
        } else if (c == 'd' || c == 'D' || c == 'y' || c == 'Y') {
            return {true};
        }
    }
    return {};
}

class WorkbookReader {
public:
    explicit WorkbookReader(const Source& source) : source_(source), archive_(source) {}

    Workbook run() {
        const std::string main = archive_.part("xl/workbook.xml");
        if (main.empty())
            source_.fail(
                0, "this zip archive is not an .xlsx workbook; unpack it, or save the spreadsheet as .xlsx or CSV");
        const XmlDocument book(source_, main);
        from_1904_ = child(book.root(), "workbookPr").attribute("date1904").as_bool();
        std::map<std::string, std::string> paths;
        const XmlDocument relations(source_, archive_.part("xl/_rels/workbook.xml.rels"));
        for (const Element relation : children(relations.root(), "Relationship")) {
            const std::string target(attribute(relation, "Target"));
            const std::string path = target.starts_with('/') ? target.substr(1) : "xl/" + target;
            paths[std::string(attribute(relation, "Id"))] = path;
            if (attribute(relation, "Type").ends_with("/sharedStrings")) read_strings(archive_.part(path));
            if (attribute(relation, "Type").ends_with("/styles")) read_styles(archive_.part(path));
        }
        const std::vector<Element> sheets = children(child(book.root(), "sheets"), "sheet");
        for (std::size_t i = 0; i < sheets.size(); ++i) {
            const auto id = sheets[i].find_attribute(
                [](pugi::xml_attribute a) { return std::string_view(a.name()).ends_with(":id"); });
            const std::string title(attribute(sheets[i], "name"));
            const bool hidden = one_of(attribute(sheets[i], "state"), "hidden veryhidden");
            if (hidden && title != "Misc") continue;
            const std::string text = archive_.part(paths[id.value()]);
            if (text.empty()) source_.fail(0, fmt::format("the workbook lacks its sheet {}", cited(title)));
            read_sheet(text, title, hidden);
            source_.progress.report(0.7 * static_cast<double>(i + 1) / static_cast<double>(sheets.size()));
        }
        return std::move(workbook_);
    }

private:
    void read_strings(const std::string& text) {
        if (text.empty()) return;
        const XmlDocument xml(source_, text);
        for (const Element item : children(xml.root(), "si")) strings_.push_back(rich_text(item));
    }

    void read_styles(const std::string& text) {
        if (text.empty()) return;
        const XmlDocument xml(source_, text);
        std::map<int, CellStyle> custom;
        for (const Element format : children(child(xml.root(), "numFmts"), "numFmt")) {
            custom[format.attribute("numFmtId").as_int()] = style_of_code(attribute(format, "formatCode"));
        }
        for (const Element style : children(child(xml.root(), "cellXfs"), "xf")) {
            const int id = style.attribute("numFmtId").as_int();
            const bool built_in_date =
                (id >= 14 && id <= 17) || id == 22 || (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
            styles_.push_back(custom.contains(id) ? custom[id] : CellStyle{built_in_date});
        }
    }

    std::string serial_date(double days) const {
        // Counting from 1900, spreadsheets include a 29 February that the year did not have.
        const double days_to_1970 = from_1904_ ? 24107 : days < 61 ? 25568 : 25569;
        return iso_date((std::clamp(days, -1e6, 3e6) - days_to_1970) * seconds_per_day);
    }

    std::string cell_text(Element cell) {
        const std::string_view type = attribute(cell, "t");
        if (type == "inlineStr") return rich_text(child(cell, "is"));
        const std::string value = text_of(child(cell, "v"));
        uncomputed_ += !child(cell, "v") && child(cell, "f");
        if (value.empty()) return {};
        if (type == "s") {
            const std::size_t index = parse_count(value).value_or(SIZE_MAX);
            if (index >= strings_.size())
                source_.fail(0,
                             fmt::format("cell {} names a text that the workbook lacks", cited(attribute(cell, "r"))));
            return strings_[index];
        }
        if (type == "b") return value == "0" ? "false" : "true";
        const auto number = type.empty() || type == "n" ? parse_number(value) : std::nullopt;
        if (!number) return without_hex_escapes(value);
        const std::size_t style_index = cell.attribute("s").as_uint();
        const CellStyle style = style_index < styles_.size() ? styles_[style_index] : CellStyle{};
        if (style.date) return serial_date(*number);
        return parse_count(value) ? fmt::format("{:0>{}}", value, style.padded_to) : exact_number(*number);
    }

    GridRow read_row(Element element, std::size_t previous) {
        GridRow row{element.attribute("r").as_ullong(previous + 1), {}};
        std::size_t column = 0;  // From 1. A cell without a reference follows the one before it.
        for (const Element cell : children(element, "c")) {
            std::size_t named = 0;
            for (const char c : attribute(cell, "r").substr(0, 4)) {
                if (is_letter(c)) named = named * 26 + (c & 31);
            }
            column = named ? named : column + 1;
            if (column > limit::columns) source_.refuse(row.number, limit::columns, "columns");
            const std::string text = cell_text(cell);
            spend(text.size() / 8);
            if (const std::string_view value = without_padding(text); !value.empty())
                row.cells.emplace_back(column - 1, value);
        }
        return row;
    }

    void spend(std::size_t cells) {
        if ((spent_ += cells) > most_) source_.refuse(0, most_, "cells for a workbook of this size");
    }

    void read_sheet(const std::string& text, const std::string& title, bool hidden) {
        most_ += text.size();
        const XmlDocument xml(source_, text);
        std::vector<GridRow> rows;
        std::size_t width = 0, number = 0;
        for (const Element element : children(child(xml.root(), "sheetData"), "row")) {
            source_.progress.check();
            GridRow row = read_row(element, number);
            number = row.number;
            for (std::size_t i = 0; i < row.cells.size(); ++i) {
                width = std::max(width, row.cells[i].first + 1);
                if (title == "Misc" && i > 0 && row.cells[i - 1].second == "Graph Directedness")
                    workbook_.directed = row.cells[i].second == "Directed";
            }
            if (!row.cells.empty()) rows.push_back(std::move(row));
        }
        spend(rows.size() * width);
        if (const std::size_t count = std::exchange(uncomputed_, 0)) {
            source_.note(fmt::format("sheet {} has {} without a saved result, read as empty", cited(title),
                                     counted(count, "formula")));
        }
        if (!rows.empty() && !hidden)
            workbook_.sheets.emplace_back(source_, std::make_unique<GridRows>(source_, std::move(rows), width), title);
    }

    const Source& source_;
    Archive archive_;
    Workbook workbook_;
    std::vector<std::string> strings_;
    std::vector<CellStyle> styles_;
    bool from_1904_ = false;
    std::size_t uncomputed_ = 0, spent_ = 0, most_ = limit::implied_cells;
};

}  // namespace

Workbook open_workbook(const Source& source) {
    return WorkbookReader(source).run();
}

}  // namespace tessera::io
