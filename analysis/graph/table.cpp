#include "analysis/graph/table.hpp"

#include "analysis/graph/error.hpp"

namespace tessera {

std::vector<std::string> Table::names() const {
    std::vector<std::string> result;
    for (const ColumnPtr& column : columns_) result.push_back(column->name);
    return result;
}

ColumnPtr Table::find(std::string_view name) const {
    for (const ColumnPtr& column : columns_) {
        if (column->name == name) return column;
    }
    return nullptr;
}

ColumnPtr Table::require(std::string_view name) const {
    if (ColumnPtr column = find(name)) return column;
    throw InputError(unknown_name_message("attribute", name, names()));
}

void Table::put(ColumnPtr column) {
    for (ColumnPtr& held : columns_) {
        if (held->name == column->name) {
            held = std::move(column);
            return;
        }
    }
    columns_.push_back(std::move(column));
}

void Table::put(Column column) {
    put(std::make_shared<const Column>(std::move(column)));
}

std::string Table::computed_name(std::string name) const {
    for (ColumnPtr held = find(name); held && !held->provenance; held = find(name)) name += " (computed)";
    return name;
}

ColumnPtr Table::put_computed(Column column) {
    column.name = computed_name(column.name);
    auto shared = std::make_shared<const Column>(std::move(column));
    put(shared);
    return shared;
}

void Table::remove(std::string_view name) {
    std::erase(columns_, find(name));
}

}  // namespace tessera
