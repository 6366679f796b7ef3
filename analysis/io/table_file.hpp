#pragma once

#include "analysis/io/read.hpp"

namespace tessera {

/// A table that stands on its own, to be joined to a network later.
struct TableFile {
    Table typed;
    Table spelled;  ///< The same columns as text, since "007" and "7" are different keys.
    std::vector<std::string> sheet_names;
    std::string id_column;  ///< These three are empty unless a heading says so.
    std::string source_column;
    std::string target_column;
};

/// Reads CSV or a workbook's sheet, whose first row holds the headings. `options.network` names the sheet.
/// Throws InputError.
TableFile read_table_file(InputFile file, const ReadOptions& options, Progress& progress, Notes& notes);

/// The texts as the readers take them for a column of that type; one that does not suit is missing. The result is
/// text where a date's day and month cannot be told apart, and a number where an integer has a fraction.
Column column_of_type(const std::string& name, std::span<const std::string> texts, ColumnType type, ReadOptions options,
                      Notes& notes);

}  // namespace tessera
