// Adds the columns of another table to the nodes or the links.
#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <unordered_map>

#include "analysis/graph/text.hpp"
#include "analysis/io/source.hpp"
#include "engine/explore/column_edits.hpp"
#include "engine/explore/verbs.hpp"

namespace tessera {
namespace {

/// Finds the row of a file that belongs to a node or a link: by an id, an attribute, or a link's two ends.
class JoinIndex {
public:
    JoinIndex(const Network& network, const TableFile& file, const Action& action) : domain_(domain_of(action)) {
        const bool by_ends = domain_ == Domain::Links && !action.has("on");
        if (by_ends) {
            keys = {action.text("source", file.source_column), action.text("target", file.target_column)};
            if (keys[0].empty() || keys[1].empty() || action.has("key"))
                throw InputError(
                    "links are matched by the columns \"source\" and \"target\", or by \"key\" and \"on\"");
        } else {
            if (action.has("source") || action.has("target"))
                throw InputError("\"source\" and \"target\" match links by their ends, without \"on\"");
            if (action.text("on", "id") != "id" || domain_ == Domain::Links ||
                (action.has("on") && network.node_table.find("id")))
                on_ = network.table(domain_).require(action.text("on"));
            const std::string likely = on_ && file.spelled.find(on_->name) ? on_->name
                                       : !file.id_column.empty()           ? file.id_column
                                                                           : file.spelled.columns()[0]->name;
            keys = {action.text("key", likely)};
        }
        const ColumnPtr first = file.spelled.require(keys[0]), second = file.spelled.require(keys.back());
        // As numbers and dates, 1.0 is 1, and 4 March 2001 is 2001-03-04.
        const bool by_value = on_ && (on_->quantitative() || on_->type == ColumnType::Boolean);
        const ColumnPtr typed = by_value ? file.typed.require(keys[0]) : first;
        for (std::uint32_t row = 0; row < first->size(); ++row) {
            words.push_back(by_ends ? first->texts[row] + " to " + second->texts[row] : first->texts[row]);
            const std::string key = by_ends ? pair_key(first->texts[row], second->texts[row]) : typed->text(row);
            const bool repeats = !key.empty() && !rows_.emplace(key, row).second;
            repeated.push_back(repeats);
        }
    }

    /// For each node or link, the file's row or `no_row`.
    std::vector<std::uint32_t> rows_for(const Network& network) const {
        const ColumnPtr on = on_ ? network.table(domain_).find(on_->name) : nullptr;
        std::vector<std::uint32_t> rows(network.count(domain_), no_row);
        for (std::size_t row = 0; row < rows.size() && (on || !on_); ++row) {
            if (on || domain_ == Domain::Nodes) {
                rows[row] = find(on ? on->text(row) : network.ids()[row]);
                continue;
            }
            const Link& link = network.links()[row];
            const std::string &source = network.ids()[link.source], &target = network.ids()[link.target];
            rows[row] = find(pair_key(source, target));
            if (rows[row] == no_row && !link.directed) rows[row] = find(pair_key(target, source));
        }
        return rows;
    }

    std::string matched_with() const { return on_ ? io::cited(on_->name) : domain_ == Domain::Nodes ? "ids" : "ends"; }

    std::vector<std::string> keys;   ///< The file's columns that are matched.
    std::vector<std::string> words;  ///< Each row's key, for messages.
    std::vector<bool> repeated;      ///< Whether an earlier row has it.

private:
    static std::string pair_key(const std::string& source, const std::string& target) { return source + '\0' + target; }
    std::uint32_t find(const std::string& key) const {
        const auto entry = rows_.find(key);
        return entry == rows_.end() ? no_row : entry->second;
    }

    Domain domain_;
    ColumnPtr on_;
    std::unordered_map<std::string, std::uint32_t> rows_;
};

void note_left_out(const JoinIndex& index, const std::vector<bool>& used, const std::string& noun,
                   const Context& context) {
    std::vector<std::string> repeated, unmatched;
    for (std::size_t row = 0; row < used.size(); ++row) {
        if (!used[row]) (index.repeated[row] ? repeated : unmatched).push_back(index.words[row]);
    }
    if (!repeated.empty()) {
        context.note(fmt::format("{} with a key already used, left out in favour of the first: {}",
                                 counted(repeated.size(), "row"), io::cited(repeated)));
    }
    if (!unmatched.empty()) {
        context.note(fmt::format("{} matching no {}, left out: {}", counted(unmatched.size(), "row"), noun,
                                 io::cited(unmatched)));
    }
}

/// The column's own name if that is free, or else with the file's in brackets.
std::string name_to_join(const Table& table, const std::string& name, const std::string& file) {
    const bool reserved = name.starts_with(link_prefix) || name.starts_with(order_prefix) || is_layout_axis(name);
    std::string free = reserved ? fmt::format("{} of {}", io::cited(name), file) : name;
    for (int attempt = 1; table.find(free); ++attempt)
        free = attempt == 1 ? fmt::format("{} ({})", name, file) : fmt::format("{} ({} {})", name, file, attempt);
    return free;
}

/// Without the levels that only rows left out have.
Column with_used_levels(Column column, const std::vector<bool>& used) {
    if (column.levels.empty()) return column;
    std::vector<std::uint32_t> rows(used.size(), no_row);
    for (std::uint32_t row = 0; row < used.size(); ++row) {
        if (used[row]) rows[row] = row;
    }
    column = column.gather(rows);
    const std::vector<bool> occurs = levels_in_use(column);
    std::vector<std::string> levels;
    for (std::size_t level = 0; level < occurs.size(); ++level) {
        if (occurs[level]) levels.push_back(column.levels[level]);
    }
    set_levels(column, std::move(levels));
    return column;
}

}  // namespace

TableFile table_to_join(const Action& action, Progress& progress, Notes& notes) {
    ReadOptions options = spelling_options(action);
    options.network = action.text("sheet", "");
    options.separator = action.text("separator", "");
    options.encoding = action.text("encoding", "");
    if (action.text("file") == "-") throw InputError("a table to join must be a file");
    try {
        TableFile file = read_table_file(load_file(action.text("file")), options, progress, notes);
        for (std::string& note : notes) note = for_scripts(std::move(note));
        return file;
    } catch (const UsageError& error) {
        throw InputError(for_scripts(error.what()));
    } catch (const InputError& error) {
        const std::string message = error.what();
        throw InputError(for_scripts(message.substr(0, message.rfind("; --skip-bad-rows"))));
    }
}

void join_table(Exploration& exploration, const TableFile& file, const Action& action, const Context& context) {
    const Domain domain = domain_of(action);
    const std::string noun = domain == Domain::Nodes ? "node" : "link";
    const JoinIndex index(exploration.network, file, action);
    const std::vector<Network*> networks = all_networks(exploration);
    std::vector<std::vector<std::uint32_t>> rows;
    std::vector<bool> used(index.words.size());
    for (const Network* network : networks) {
        for (const std::uint32_t row : rows.emplace_back(index.rows_for(*network))) {
            if (row != no_row) used[row] = true;
        }
    }
    if (std::ranges::count(used, true) == 0) {
        throw InputError(fmt::format("no value of {}{} matches the {}s' {}", io::cited(index.keys),
                                     used.empty() ? "" : ", such as " + io::cited(index.words[0]) + ",", noun,
                                     index.matched_with()));
    }

    std::vector<std::string> names = action.has("columns") ? action.texts("columns") : file.typed.names();
    if (!action.has("columns"))
        std::erase_if(names, [&](const auto& name) { return std::ranges::count(index.keys, name) > 0; });
    if (names.empty()) throw InputError("there is no column to add");
    const std::string stem = std::filesystem::path(action.text("file")).stem().string();
    for (const std::string& name : names) {
        Column column = with_used_levels(*file.typed.require(name), used);
        column.name = name_to_join(exploration.network.table(domain), name, io::is_utf8(stem) ? stem : "joined");
        if (column.name != name)
            context.note(
                fmt::format("The name {} is taken, so the new column is {}", io::cited(name), io::cited(column.name)));
        for (std::size_t i = 0; i < networks.size(); ++i) networks[i]->table(domain).put(column.gather(rows[i]));
    }
    note_left_out(index, used, noun, context);
    const auto without = static_cast<std::size_t>(std::ranges::count(rows[0], no_row));
    std::string summary =
        fmt::format("Added {} to {}", counted(names.size(), "column"), counted(rows[0].size() - without, noun));
    if (without > 0) {
        const auto first = static_cast<std::size_t>(std::ranges::find(rows[0], no_row) - rows[0].begin());
        summary += fmt::format("; the table has no row for {}, such as {}", counted(without, noun),
                               row_words(exploration.network, domain, first));
    }
    context.note(std::move(summary));
}

}  // namespace tessera
