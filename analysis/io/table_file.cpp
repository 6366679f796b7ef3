#include "analysis/io/table_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/io/readers.hpp"

namespace tessera {
namespace {

io::Sheet chosen_sheet(io::Source& source, std::vector<std::string>& titles) {
    const std::string_view format = io::prepare_and_sniff(source);
    if (format == "csv") return {source, std::make_unique<io::DelimitedRows>(source, source.options.separator)};
    if (format != "xlsx") source.fail(0, fmt::format("this is {}, not a table", format));
    io::Workbook workbook = io::open_workbook(source);
    if (workbook.sheets.empty()) source.fail(0, "the workbook is empty");
    for (const io::Sheet& sheet : workbook.sheets) titles.push_back(sheet.title());
    const std::string& wanted = source.options.network;
    const auto title = wanted.empty() ? titles.begin() : std::ranges::find(titles, wanted);
    if (title == titles.end()) source.fail(0, unknown_name_message("sheet", wanted, titles));
    if (wanted.empty() && titles.size() > 1) source.note("the first sheet is read, " + io::cited(*title));
    return std::move(workbook.sheets[title - titles.begin()]);
}

}  // namespace

TableFile read_table_file(InputFile file, const ReadOptions& options, Progress& progress, Notes& notes) {
    io::Source source{std::move(file.name), std::move(file.bytes), options, progress, notes};
    TableFile result;
    io::Sheet sheet = chosen_sheet(source, result.sheet_names);
    if (sheet.width() < 2) source.fail(0, "a table to join needs a key column and at least one more");
    const io::TextRow& first = sheet.first();
    io::RawTable values(source);
    values.separator = sheet.rows().separator();
    std::vector<io::RawColumn*> columns;
    for (std::size_t i = 0; i < sheet.width(); ++i)
        columns.push_back(&values.add(first[i].empty() ? fmt::format("column {}", i + 1) : first[i]));
    if (const auto id = io::named_id_column(first)) result.id_column = columns[*id]->shape.name;
    if (const auto ends = io::named_end_points(first)) {
        result.source_column = columns[ends->source]->shape.name;
        result.target_column = columns[ends->target]->shape.name;
    }

    std::size_t rows = 0;
    sheet.start(true);
    for (io::Cells cells; sheet.next(cells); ++rows) {
        for (std::size_t i = 0; i < columns.size(); ++i) values.set(*columns[i], rows, cells[i]);
    }
    for (const io::RawColumn* column : columns) {
        std::vector<std::string> texts;
        for (std::size_t row = 0; row < rows; ++row) texts.emplace_back((*column)[row]);
        result.spelled.put(text_column(column->shape.name, std::move(texts)));
    }
    result.typed = std::move(values).typed(rows, Domain::Nodes);
    return result;
}

Column column_of_type(const std::string& name, std::span<const std::string> texts, ColumnType type, ReadOptions options,
                      Notes& notes) {
    options.types = {fmt::format("{}={}", name, type_name(type))};
    Progress progress;
    // A source's size sets how many values it may have.
    std::size_t size = texts.size();
    for (const std::string& text : texts) size += text.size();
    const io::Source source{"", std::string(size, ' '), options, progress, notes};
    io::RawTable values(source);
    io::RawColumn& raw = values.add(name);
    for (std::size_t row = 0; row < texts.size(); ++row) values.set(raw, row, texts[row]);
    return io::typed_column(raw, texts.size(), Domain::Nodes, {}, source);
}

}  // namespace tessera
