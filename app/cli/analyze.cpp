#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/groups/work.hpp"
#include "analysis/io/write.hpp"
#include "analysis/measures/comparison.hpp"
#include "analysis/measures/description.hpp"
#include "analysis/measures/statistics.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "app/cli/terminal_progress.hpp"

namespace tessera {
namespace {

using Names = std::vector<std::string>;

struct AnalyzeArguments {
    InputArguments input;
    Names names, compared, partitions, also;
    std::string table = "nodes", normalize = "none", relation, methods, output;
    std::uint64_t top = 10, disagreements = 0;
    MeasureOptions options;
};

/// Notes that several results share are printed once, after all their names.
class NoteBoard {
public:
    void add(const std::string& subject, const Notes& notes) {
        for (const std::string& note : notes) {
            const auto held = std::ranges::find(notes_, note, &Entry::first);
            if (held == notes_.end()) {
                notes_.emplace_back(note, subject);
            } else {
                held->second += ", " + subject;
            }
        }
    }
    void print() const {
        for (const auto& [note, subjects] : notes_) print_notes({fmt::format("{}: {}", subjects, note)});
    }

private:
    using Entry = std::pair<std::string, std::string>;
    std::vector<Entry> notes_;
};

void check_call(const AnalyzeArguments& arguments) {
    const bool comparing = !arguments.compared.empty(), whole = arguments.table == "network";
    if (comparing && arguments.compared.size() != 2)
        throw UsageError("--compare takes two names, as in degree,pagerank");
    if (comparing && (whole || !arguments.names.empty()))
        throw UsageError("--compare goes with neither -m nor --table network");
    if (!comparing && arguments.disagreements) throw UsageError("--disagreements needs --compare");
    if (!arguments.also.empty() && !whole && !comparing && arguments.names.empty())
        throw UsageError("--also needs -m, so that every network gives the same columns");
    if (!arguments.also.empty() && !arguments.input.read.nodes_path.empty())
        throw UsageError("--nodes belongs to one network, so it does not go with --also");
    if (arguments.top == 0) throw UsageError("--top must be at least 1");
    if (!whole && !arguments.partitions.empty()) throw UsageError("--partition needs --table network");
    if (!arguments.relation.empty() && arguments.relation.find('=') == std::string::npos) {
        throw UsageError("--relation takes a link attribute and its value, as in type=advice");
    }
}

class Analysis {
public:
    explicit Analysis(const AnalyzeArguments& arguments)
        : arguments_(arguments),
          options_(arguments.options),
          network_(arguments.input.load()),
          domain_(arguments.table == "links" ? Domain::Links : Domain::Nodes) {
        options_.seed = arguments.input.seed;
        options_.normalize = normalization_named(arguments.normalize);
        if (const std::string_view relation = arguments.relation; !relation.empty()) {
            const std::string_view attribute = relation.substr(0, relation.find('=')),
                                   value = relation.substr(attribute.size() + 1);
            options_.links = links_of_relation(network_, attribute, value);
            options_.subset = fmt::format("the links whose {} is \"{}\"", attribute, value);
        }
    }

    std::string table() {
        std::string text = !arguments_.compared.empty()    ? comparison()
                           : arguments_.table == "network" ? network_table()
                                                           : element_table();
        notes_.print();
        return text;
    }
    std::string methods() const { return methods_paragraph(computed_); }

private:
    void compute(const Names& names) {
        std::vector<Column> columns =
            compute_measures(network_, names, domain_, options_, TerminalProgress("measures").progress());
        for (Column& column : columns) {
            notes_.add(column.name, column.provenance->notes);
            if (column.provenance->estimate) notes_.add(column.name, {"estimated from a sample of nodes"});
            computed_.push_back(network_.table(domain_).put_computed(std::move(column)));
        }
    }

    /// The file's attributes of these names, or else the measures.
    std::vector<ColumnPtr> columns_named(const Names& names) {
        const Table& table = network_.table(domain_);
        Names absent, known = table.names();
        for (const Measure& measure : measure_catalogue()) known.emplace_back(measure.name);
        for (const std::string& name : names) {
            if (table.find(name)) continue;
            if (!find_measure(name)) throw InputError(unknown_name_message("attribute", name, known));
            absent.push_back(name);
        }
        compute(absent);
        std::vector<ColumnPtr> columns;
        for (const std::string& name : names) columns.push_back(table.require(name));
        return columns;
    }

    std::string element_table() {
        const Names usual = domain_ == Domain::Nodes ? opening_measures(network_) : Names{"betweenness"};
        compute(arguments_.names.empty() ? usual : arguments_.names);
        if (!arguments_.also.empty()) {
            // Several networks share their measures, but not their attributes.
            network_.table(domain_) = {};
            for (const ColumnPtr& column : computed_) {
                Column plain = *column;
                plain.name = arguments_.names[network_.table(domain_).columns().size()];
                network_.table(domain_).put(std::move(plain));
            }
        }
        return csv_table(network_, domain_);
    }

    std::string value_rows(const std::vector<Statistic>& rows) {
        std::string text = "name,value\n";
        for (const Statistic& row : rows) {
            text += fmt::format("{},{}\n", csv_cell(row.name), exact_number(row.value));
            if (!row.reason.empty()) notes_.add(row.name, {"undefined: " + row.reason});
        }
        return text;
    }

    std::string network_table() {
        Names names = arguments_.names;
        if (names.empty()) {
            names = opening_measures(network_);
            std::erase_if(names,
                          [](const std::string& name) { return find_measure(name)->kind != MeasureKind::Centrality; });
        }
        compute(names);
        const std::vector<ColumnPtr> measured = computed_;
        std::vector<ColumnPtr> partitions = columns_named(arguments_.partitions);
        NetworkTable table = network_statistics(network_, options_, TerminalProgress("network").progress());
        notes_.add("network", table.notes);
        for (const ColumnPtr& column : measured) {
            if (is_centrality(*column)) {
                table.rows.push_back(centralization(network_, *column, options_));
            } else if (column->type != ColumnType::Category) {
                notes_.add(column->name, {"neither a centrality nor a partition, so it adds no row"});
            } else if (std::ranges::count(partitions, column) == 0) {
                partitions.push_back(column);
            }
        }
        for (const ColumnPtr& column : partitions) {
            const NetworkTable quality =
                partition_statistics(network_, *column, options_, TerminalProgress("quality").progress());
            notes_.add("quality of " + column->name, quality.notes);
            table.rows.insert(table.rows.end(), quality.rows.begin(), quality.rows.end());
        }
        return value_rows(table.rows);
    }

    std::string comparison() {
        const std::vector<ColumnPtr> pair = columns_named(arguments_.compared);
        const Comparison result = compare_columns(*pair[0], *pair[1], arguments_.top, arguments_.disagreements);
        if (arguments_.disagreements) return disagreement_table(*pair[0], *pair[1], result);
        return value_rows({{"rows", static_cast<double>(result.rows)},
                           {"spearman", result.spearman, {}, result.reason},
                           {"kendall", result.kendall, {}, result.reason},
                           {"top", static_cast<double>(result.top)},
                           {"top_overlap", result.top_overlap, {}, result.rows ? "" : result.reason}});
    }

    std::string disagreement_table(const Column& first, const Column& second, const Comparison& result) const {
        const auto id = [&](NodeIndex node) { return csv_cell(network_.ids()[node]); };
        const auto ends = [&](const Link& link) { return id(link.source) + ',' + id(link.target); };
        const auto cell = [](const Column& column, std::size_t row) {
            return column.quantitative() ? column.text(row) : csv_cell(column.text(row));
        };
        const bool nodes = domain_ == Domain::Nodes;
        std::string text =
            fmt::format("{},{},{},{},{}\n", nodes ? "id" : "source,target", csv_cell(first.name), csv_cell(second.name),
                        csv_cell("rank:" + first.name), csv_cell("rank:" + second.name));
        for (const auto& [row, first_rank, second_rank] : result.disagreements) {
            text += fmt::format("{},{},{},{},{}\n", nodes ? id(row) : ends(network_.links()[row]), cell(first, row),
                                cell(second, row), exact_number(first_rank), exact_number(second_rank));
        }
        return text;
    }

    const AnalyzeArguments& arguments_;
    MeasureOptions options_;
    Network network_;
    Domain domain_;
    std::vector<ColumnPtr> computed_;
    NoteBoard notes_;
};

/// One table, whose first column names each row's file.
void analyze_all(AnalyzeArguments arguments) {
    Names paths = arguments.also;
    paths.insert(paths.begin(), arguments.input.path);
    std::string text;
    std::string methods;
    for (const std::string& path : paths) {
        arguments.input.path = path;
        fmt::print(stderr, "{}:\n", path);
        Analysis analysis(arguments);
        const std::string table = analysis.table();
        const bool first = text.empty();
        bool quoted = false;
        for (std::size_t start = 0, at = 0; at < table.size(); ++at) {
            quoted ^= table[at] == '"';
            if (quoted || table[at] != '\n') continue;
            if (start > 0 || first)
                text += (start == 0 ? "network" : csv_cell(path)) + ',' + table.substr(start, at + 1 - start);
            start = at + 1;
        }
        methods += path + ": " + analysis.methods() + '\n';
    }
    print_result(arguments.output, text);
    if (!arguments.methods.empty()) print_result(arguments.methods, methods);
}

}  // namespace

Command analyze_command() {
    const auto arguments = std::make_shared<AnalyzeArguments>();
    MeasureOptions& options = arguments->options;
    return {
        "analyze", "Compute measures and print them as a table",
        "tessera analyze friends.csv -m degree,betweenness,pagerank:damping=0.9 --strength calls",
        arguments->input.options({
            {"-m,--measures", &arguments->names,
             "The measures, each NAME or NAME:SETTING=VALUE; see 'tessera measures' (default: the opening set)",
             "NAME,..."},
            {"--table", &arguments->table, "What to describe (default nodes)", "KIND", {"nodes", "links", "network"}},
            {"--length", &options.length, "The link attribute that shapes shortest paths; smaller is closer", "ATTR"},
            {"--strength", &options.strength, "The link attribute that acts as a multiplicity; larger is closer",
             "ATTR"},
            {"--normalize",
             &arguments->normalize,
             "The scale (default none)",
             "SCALE",
             {"none", "standard", "percent"}},
            {"--unconfirmed", &options.unconfirmed, "Take unconfirmed links in"},
            {"--relation", &arguments->relation, "Use only the links whose attribute has this value", "ATTR=VALUE"},
            {"--approximate", &options.approximate,
             "Estimate betweenness, stress, closeness and harmonic from a sample"},
            {"--partition", &arguments->partitions, "Add the quality of these groupings to the network table",
             "ATTR,..."},
            {"--compare", &arguments->compared, "Print how two measures or attributes agree in rank", "A,B"},
            {"--top", &arguments->top, "With --compare, how many top places to compare (default 10)", "K"},
            {"--disagreements", &arguments->disagreements, "With --compare, print the rows whose ranks differ most",
             "N"},
            {"--also", &arguments->also, "Analyze these networks too, in one table with a column 'network'",
             "FILE,..."},
            {"--methods", &arguments->methods, "Also write a methods paragraph with citations", "FILE"},
            {"-o,--output", &arguments->output, "Write to this file instead of standard output", "FILE"},
        }),
        [arguments] {
            check_call(*arguments);
            spare_page_faults();
            if (!arguments->also.empty()) return analyze_all(*arguments);
            Analysis analysis(*arguments);
            print_result(arguments->output, analysis.table());
            if (!arguments->methods.empty()) print_result(arguments->methods, analysis.methods());
        }};
}

}  // namespace tessera
