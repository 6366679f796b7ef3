#include "analysis/transform/reshaping.hpp"

#include <numeric>
#include <unordered_map>

namespace tessera {

RowMap same_rows(std::size_t count) {
    std::vector<std::uint32_t> rows(count);
    std::iota(rows.begin(), rows.end(), 0U);
    return {rows, rows};
}

RowMap rows_from(std::vector<std::uint32_t> source, std::size_t old_count) {
    std::vector<std::uint32_t> fate(old_count, no_row);
    for (std::size_t row = source.size(); row-- > 0;) {
        if (source[row] != no_row) fate[source[row]] = static_cast<std::uint32_t>(row);
    }
    return {std::move(source), std::move(fate)};
}

Mask carried(const Mask& members, const RowMap& rows) {
    Mask result(rows.source.size());
    for (std::size_t row = 0; row < rows.source.size(); ++row) {
        if (rows.source[row] != no_row && members[rows.source[row]]) result.set(row);
    }
    for (const std::uint32_t member : members.members()) {
        if (rows.fate[member] != no_row) result.set(rows.fate[member]);
    }
    return result;
}

Table carried(const Table& table, const RowMap& rows) {
    if (rows.source == same_rows(rows.fate.size()).source) return table;
    Table result;
    for (const ColumnPtr& column : table.columns()) result.put(column->gather(rows.source));
    return result;
}

Column overlaid(Column base, const Column& other, std::span<const std::uint32_t> rows) {
    std::unordered_map<std::string, std::uint32_t> level_of;
    for (const std::string& level : base.levels) level_of.try_emplace(level, level_of.size());
    const auto level = [&](std::size_t old) {
        const auto [entry, is_new] = level_of.try_emplace(other.levels[old], base.levels.size());
        if (is_new) base.levels.push_back(other.levels[old]);
        return entry->second;
    };
    for (std::size_t row = 0; row < rows.size(); ++row) {
        const std::uint32_t from = rows[row];
        if (from == no_row) continue;
        if (base.type == ColumnType::Text) {
            base.texts[row] = other.texts[from];
        } else if (base.type == ColumnType::List) {
            base.lists[row].clear();
            for (const std::uint32_t item : other.lists[from]) base.lists[row].push_back(level(item));
        } else {
            const bool named = base.type == ColumnType::Category && !other.missing(from);
            base.values[row] = named ? level(static_cast<std::size_t>(other.values[from])) : other.values[from];
            if (base.type == ColumnType::Interval) base.upper[row] = other.upper[from];
        }
    }
    return base;
}

Table with_ends_exchanged(Table table, const Mask& turned) {
    constexpr std::string_view source_prefix = "source_";
    std::vector<std::uint32_t> rows(turned.size(), no_row);
    for (const std::uint32_t row : turned.members()) rows[row] = row;
    for (const ColumnPtr& source : std::vector(table.columns())) {
        if (!source->name.starts_with(source_prefix) || source->provenance || turned.count() == 0) continue;
        const ColumnPtr target = table.find("target_" + source->name.substr(source_prefix.size()));
        if (!target || target->provenance) continue;
        if (target->type != source->type) {
            throw InputError("\"" + source->name + "\" and \"" + target->name +
                             "\" must change places with the links' ends; give them one type first");
        }
        table.put(overlaid(*source, *target, rows));
        table.put(overlaid(*target, *source, rows));
    }
    return table;
}

}  // namespace tessera
