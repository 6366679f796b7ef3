#include "app/panels/attribute_trial.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/condition.hpp"
#include "engine/explore/derive.hpp"
#include "engine/explore/table_rows.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

constexpr std::uint32_t sample_rows = 5;
constexpr std::size_t sample_columns = 5;
/// Up to this many nodes, a measure that the action needs is worth computing for a preview.
constexpr std::size_t quick_to_measure = 2000;

std::string overview(const Column& column) {
    std::string words = "Type: " + std::string(type_name(column.type));
    std::vector<std::uint32_t> known;
    for (std::uint32_t row = 0; row < column.values.size(); ++row) {
        if (!column.missing(row)) known.push_back(row);
    }
    if (known.empty()) return words;
    if (column.quantitative()) {
        const auto [least, most] =
            std::ranges::minmax(known, {}, [&](std::uint32_t row) { return column.values[row]; });
        return fmt::format("{}, from {} to {}", words, column.readable(least), column.readable(most));
    }
    if (column.type == ColumnType::Boolean)
        return words + ", true in " + counted(std::size_t(std::ranges::count(column.values, 1.0)), "row");
    if (column.levels.size() > 8) return words + ", with " + counted(column.levels.size(), "value");
    for (std::size_t level = 0; level < column.levels.size(); ++level) {
        words += fmt::format("{}{} ({})", level == 0 ? ". " : ", ", column.levels[level],
                             std::ranges::count(column.values, double(level)));
    }
    return words;
}

void take_sample(AttributeTrial& trial, const Network& network, Domain domain, const std::vector<ColumnPtr>& inputs,
                 const std::vector<ColumnPtr>& made) {
    std::vector<TableColumn> columns = table_columns(network, domain);
    columns.resize(domain == Domain::Nodes ? 1 : 2);
    if (const ColumnPtr labels = label_column(network); labels && domain == Domain::Nodes)
        columns[0] = {labels->name, TableColumn::Kind::Id, labels};
    for (const ColumnPtr& input : inputs) {
        if (columns.size() < 3) columns.push_back({input->name, TableColumn::Kind::Attribute, input});
    }
    trial.first_made = columns.size();
    for (const ColumnPtr& one : made) {
        if (columns.size() < sample_columns) columns.push_back({one->name, TableColumn::Kind::Attribute, one});
    }
    for (const TableColumn& column : columns) {
        std::vector<std::string>& cells = trial.sample.emplace_back(1, column.name);
        for (std::uint32_t row = 0; row < sample_rows && row < network.count(domain); ++row)
            cells.push_back(column.text(network, row));
    }
    if (made.size() == 1) trial.notes.insert(trial.notes.begin(), overview(*made[0]));
}

void try_derivation(AttributeTrial& trial, Exploration exploration, const Context& context) {
    auto [column, domain] = derive_column(exploration, trial.action, context);
    const Table& table = exploration.network.table(domain);
    if (table.find(table.computed_name(column.name)))
        trial.notes.push_back("It replaces the computed column \"" + table.computed_name(column.name) + "\".");
    const ColumnPtr made = store_column(exploration, trial.action, domain, std::move(column));
    std::vector<ColumnPtr> inputs;
    for (const auto& input : made->provenance->inputs) {
        const bool same_table =
            (exploration.network.node_table.find(input.second) != nullptr) == (domain == Domain::Nodes);
        if (same_table) inputs.push_back(source_column(exploration.network, input.second));
    }
    std::ranges::copy(made->provenance->notes, std::back_inserter(trial.notes));
    take_sample(trial, exploration.network, domain, inputs, {made});
}

void try_join(AttributeTrial& trial, const Exploration& before, const AttributeTrial& earlier, const Context& context) {
    const auto same_field = [&](const char* field) {
        return trial.action.text(field, "") == earlier.action.text(field, "");
    };
    if (earlier.file && earlier.error.empty() &&
        std::ranges::all_of(std::array{"file", "sheet", "encoding", "decimal", "dates"}, same_field)) {
        std::tie(trial.file, trial.file_notes) = std::tie(earlier.file, earlier.file_notes);
    } else {
        trial.file = earlier.file;  // Should this sheet be unreadable, another can still be chosen.
        trial.file =
            std::make_shared<const TableFile>(table_to_join(trial.action, *context.progress, trial.file_notes));
    }
    Exploration after = before;
    join_table(after, *trial.file, trial.action, context);
    std::ranges::copy(trial.file_notes, std::back_inserter(trial.notes));
    const Domain domain = domain_of(trial.action);
    const std::vector<ColumnPtr>& columns = after.network.table(domain).columns();
    take_sample(trial, after.network, domain, {},
                {columns.begin() + std::ssize(before.network.table(domain).columns()), columns.end()});
}

void try_edit(AttributeTrial& trial, const Exploration& before, const Context& context) {
    const Exploration after = apply_action(before, trial.action, context);
    if (trial.action.verb != "retype_column") return trial.notes.clear();
    const ColumnAt old = named_column(before.network, trial.action);
    take_sample(trial, after.network, old.domain, {old.column}, {named_column(after.network, trial.action).column});
}

}  // namespace

AttributeTrial try_action(const Exploration& before, const Action& action, const AttributeTrial& earlier,
                          std::uint64_t seed, Progress& progress) {
    AttributeTrial trial{action};
    const Context context{seed, &progress, before.network.node_count() <= quick_to_measure, {}, &trial.notes};
    try {
        if (action.verb == "join") {
            try_join(trial, before, earlier, context);
        } else if (effect_of(action) == Effect::Derive) {
            try_derivation(trial, before, context);
        } else {
            try_edit(trial, before, context);
        }
    } catch (const ConditionError& error) {
        std::tie(trial.error, trial.fault_at) = std::tie(error.cause, error.position);
    } catch (const InputError& error) {
        trial.error = error.what();
    } catch (const ColumnNeeded& needed) {
        trial.notes = {"There is no preview, since " + needed.demand.name + " has to be computed first."};
    }
    return trial;
}

}  // namespace tessera
