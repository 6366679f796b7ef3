#include "analysis/chance/chance.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/parallel.hpp"
#include "analysis/graph/text.hpp"
#include "analysis/measures/statistics.hpp"
#include "analysis/measures/subject.hpp"

namespace tessera {
namespace {

using Values = std::vector<double>;
using Measuring = std::function<Values(const Network&, const Phase&)>;
using Scoring = std::function<double(const Network&, const Phase&)>;

constexpr std::string_view modularity_ending = "_modularity", coverage_ending = "_coverage";
constexpr std::string_view freeman_ending = "_centralization", gap_ending = "_centralization_mean_gap";

/// What comes before `ending`; empty if the name ends otherwise.
std::string stem_of(std::string_view name, std::string_view ending) {
    return name.ends_with(ending) ? std::string(name.substr(0, name.size() - ending.size())) : "";
}

/// Hands `take` the values of each draw in order. Only one batch of them is held at a time.
void measure_draws(const Ensemble& ensemble, std::size_t draws, std::size_t width, Progress& progress,
                   const Phase& phase, const Measuring& measure, const std::function<void(const Values&)>& take) {
    const std::size_t batch = std::max(thread_count(), std::min<std::size_t>(256, 4'000'000 / (width + 1)));
    std::atomic<std::size_t> done{0};
    for (std::size_t first = 0; first < draws; first += batch) {
        std::vector<Values> values(std::min(batch, draws - first));
        parallel_for(values.size(), 1, [&](std::size_t i, std::size_t) {
            const Network drawn = ensemble.draw(first + i, progress);
            values[i] = measure(drawn, phase.part(double(done), 0, double(draws)));
            phase.report(double(++done), double(draws));
        });
        for (const Values& one : values) take(one);
    }
}

void check_draws(const ChanceOptions& options) {
    if (options.draws >= ChanceOptions::fewest_draws && options.draws <= ChanceOptions::most_draws) return;
    throw InputError(fmt::format("the number of draws is {}, but must be {} to {}", options.draws,
                                 ChanceOptions::fewest_draws, ChanceOptions::most_draws));
}

bool scores_nodes(const Measure& measure) {
    return measure.for_nodes && (measure.kind == MeasureKind::Centrality || measure.kind == MeasureKind::Index);
}

void check_node_measure(const std::string& name) {
    if (!scores_nodes(require_measure(name))) throw InputError(name + " does not give each node a number");
    const MeasureOptions settings = with_settings(name, {});
    if (!settings.length.empty() || !settings.strength.empty())
        throw InputError(name + " asks for a weight, but the links of random networks have none");
}

Column node_scores(const Network& network, const std::string& measure, const Phase& phase) {
    SharedDistances shared;
    return compute_step(network, measure, Domain::Nodes, {}, phase, shared);
}

Scoring centralization_scoring(const std::string& measure, bool freeman) {
    check_node_measure(measure);
    return [=](const Network& network, const Phase& phase) {
        Column scores = node_scores(network, measure, phase);
        if (freeman) {
            const Statistic found = centralization(network, scores, {});
            return found.name.ends_with(freeman_ending) ? found.value : missing_value;
        }
        std::erase_if(scores.values, [](double value) { return std::isnan(value); });
        if (scores.size() < 2) return missing_value;
        const double top = std::ranges::max(scores.values);
        double gaps = 0;
        for (const double value : scores.values) gaps += top - value;
        return gaps / static_cast<double>(scores.size() - 1);
    };
}

/// As in the network table, without direction and without the nodes that have no value.
Scoring mixing_scoring(const Column& attribute, bool modularity) {
    std::vector<std::string> texts;
    for (std::size_t node = 0; node < attribute.size(); ++node) texts.push_back(attribute.text(node));
    return [modularity, classes = category_column({}, texts)](const Network& network, const Phase&) {
        Values ends(classes.levels.size());
        double links = 0, inside = 0, expected = 0;
        for (const Link& link : network.links()) {
            const double from = classes.values[link.source], to = classes.values[link.target];
            if (std::isnan(from) || std::isnan(to)) continue;
            ++links;
            inside += from == to;
            ++ends[static_cast<std::size_t>(from)];
            ++ends[static_cast<std::size_t>(to)];
        }
        for (const double count : ends) expected += std::pow(count / (2 * links), 2);
        return inside / links - (modularity ? expected : 0);
    };
}

Scoring scoring_for(const Network& network, const ChanceQuestion& question) {
    const std::string& name = question.name;
    if (question.inside) {
        if (question.inside->size() != network.node_count()) throw InputError("the layer belongs to another network");
        return [nodes = *question.inside](const Network& drawn, const Phase&) {
            const auto inside = [&](const Link& link) { return nodes[link.source] && nodes[link.target]; };
            return static_cast<double>(std::ranges::count_if(drawn.links(), inside));
        };
    }
    if (const ColumnPtr attribute = chance_attribute(network, name))
        return mixing_scoring(*attribute, name.ends_with(modularity_ending));
    for (const std::string_view ending : {freeman_ending, gap_ending}) {
        if (const std::string measure = stem_of(name, ending); !measure.empty())
            return centralization_scoring(measure, ending == freeman_ending);
    }
    if (std::ranges::count(network_statistic_names(), name) == 0)
        throw InputError(unknown_name_message("statistic", name, chance_statistics(network)));
    return [name](const Network& drawn, const Phase& phase) { return network_statistic(drawn, name, phase); };
}

void add_cautions(const Network& network, const ChanceQuestion& question, ChanceResult& result) {
    if (const std::size_t undefined = result.draws.size() - result.standing.draws)
        result.notes.push_back(fmt::format("{} left out, in which it is undefined", counted(undefined, "draw")));
    if (question.inside) {
        const auto inside = [&](const Link& link) {
            return (*question.inside)[link.source] && (*question.inside)[link.target];
        };
        const auto links = static_cast<std::size_t>(std::ranges::count_if(network.links(), inside));
        const auto pairs = static_cast<std::size_t>(result.standing.observed);
        result.counts_pairs = true;
        if (links != pairs) {
            result.notes.insert(result.notes.begin(),
                                fmt::format("the layer has {} inside, which count as {}", counted(links, "link"),
                                            counted(pairs, "linked pair")));
        }
        if (question.chosen_by_links)
            result.warnings.emplace_back("this layer seems chosen by its links, so it is dense by construction");
        return;
    }
    const ColumnPtr attribute = chance_attribute(network, question.name);
    if (attribute && attribute->provenance && find_measure(attribute->provenance->method))
        result.warnings.emplace_back("these groups were found from the links, so they fit them by construction");
    if (std::isnan(result.standing.observed) && question.name.ends_with(freeman_ending))
        result.notes.push_back("Freeman's bound does not hold here; ask for " + question.name + "_mean_gap");
}

/// Directed draws lose mutual pairs and so link more pairs, which would bias whatever ignores direction.
bool follows_direction(const Network& network, const ChanceQuestion& question) {
    constexpr std::array<std::string_view, 7> directed_rows{"links",         "density",     "diameter",     "radius",
                                                            "mean_distance", "reciprocity", "assortativity"};
    if (question.inside || chance_attribute(network, question.name)) return false;
    const std::string measure = stem_of(question.name, freeman_ending) + stem_of(question.name, gap_ending);
    return measure.empty() ? std::ranges::count(directed_rows, question.name) > 0 : require_measure(measure).directed;
}

/// `sample` is one of the draws.
Notes model_warnings(const Network& observed, const Network& sample, std::string_view question) {
    Notes warnings;
    if (const auto lost = lost_sides(observed, sample)) warnings.push_back(*lost);
    if (question == "reciprocity") return warnings;
    if (const auto lost = lost_mutuality(observed, sample)) warnings.push_back(*lost);
    return warnings;
}

/// A question on its way to a result.
struct Inquiry {
    const ChanceQuestion* question;
    Scoring scoring;
    ChanceResult* result;
};

void ask_of_same_draws(const Network& network, const std::vector<Inquiry>& inquiries, const ChanceOptions& options,
                       Progress& progress, const Phase& whole) {
    const Measuring measure = [&](const Network& drawn, const Phase& phase) {
        Values values;
        for (const Inquiry& inquiry : inquiries) values.push_back(inquiry.scoring(drawn, phase));
        return values;
    };
    const Ensemble ensemble(network, options, progress);
    const Network simplified = ensemble.observed(), sample = ensemble.draw(0, progress);
    const Values observed = measure(simplified, whole.part(0, 0));
    for (const Inquiry& inquiry : inquiries) {
        *inquiry.result = {.name = inquiry.question->name,
                           .ensemble = ensemble.description(),
                           .seed = options.seed,
                           .notes = ensemble.notes(),
                           .warnings = model_warnings(simplified, sample, inquiry.question->name),
                           .modes = ensemble.mode_column()};
    }
    measure_draws(ensemble, options.draws, inquiries.size(), progress, whole, measure, [&](const Values& values) {
        for (std::size_t i = 0; i < values.size(); ++i) inquiries[i].result->draws.push_back(values[i]);
    });
    for (std::size_t i = 0; i < inquiries.size(); ++i) {
        ChanceResult& result = *inquiries[i].result;
        Tally tally(observed[i]);
        for (const double value : result.draws) tally.add(value);
        result.standing = tally.standing();
        add_cautions(network, *inquiries[i].question, result);
    }
}

}  // namespace

ColumnPtr chance_attribute(const Network& network, std::string_view statistic) {
    const std::string name = stem_of(statistic, modularity_ending) + stem_of(statistic, coverage_ending);
    return name.empty() ? nullptr : network.node_table.find(name);
}

std::vector<std::string> chance_statistics(const Network& network) {
    std::vector<std::string> names = network_statistic_names();
    // Every model fixes these.
    std::erase_if(names,
                  [](const std::string& name) { return name == "nodes" || name == "links" || name == "density"; });
    for (const char* measure : {"degree", "betweenness"}) names.push_back(measure + std::string(freeman_ending));
    for (const char* measure : {"closeness", "pagerank"}) names.push_back(measure + std::string(gap_ending));
    for (const ColumnPtr& column : network.node_table.columns()) {
        const bool groups = column->type == ColumnType::Category && column->levels.size() * 2 <= column->size();
        if (groups || column->type == ColumnType::Boolean)
            names.push_back(column->name + std::string(modularity_ending));
    }
    return names;
}

std::vector<std::string> chance_measures() {
    std::vector<std::string> names;
    for (const Measure& measure : measure_catalogue()) {
        if (scores_nodes(measure)) names.emplace_back(measure.name);
    }
    return names;
}

std::vector<ChanceResult> compare_with_chance(const Network& network, std::span<const ChanceQuestion> questions,
                                              const ChanceOptions& options, Progress& progress) {
    check_draws(options);
    const bool draws_direction =
        network.direction() != Direction::Undirected && options.model != NullModel::Cores && !options.undirected;
    std::vector<ChanceResult> results(questions.size());
    std::map<bool, std::vector<Inquiry>> by_direction;
    for (std::size_t i = 0; i < questions.size(); ++i) {
        Inquiry inquiry{&questions[i], scoring_for(network, questions[i]), &results[i]};
        by_direction[draws_direction && follows_direction(network, questions[i])].push_back(std::move(inquiry));
    }
    double done = 0;
    for (const auto& [directed, inquiries] : by_direction) {
        ChanceOptions suited = options;
        suited.undirected = !directed;
        ask_of_same_draws(network, inquiries, suited, progress,
                          Phase(progress).part(done++, 1, double(by_direction.size())));
    }
    return results;
}

NodeChances compare_nodes_with_chance(const Network& network, const std::string& measure, const ChanceOptions& options,
                                      Progress& progress) {
    check_draws(options);
    check_node_measure(measure);
    const Measuring scores = [&](const Network& drawn, const Phase& phase) {
        return node_scores(drawn, measure, phase).values;
    };
    ChanceOptions suited = options;
    suited.undirected |= !require_measure(measure).directed;
    const Ensemble ensemble(network, suited, progress);
    const Values observed = scores(ensemble.observed(), Phase(progress).part(0, 0));
    std::vector<Tally> tallies(observed.begin(), observed.end());
    measure_draws(ensemble, options.draws, tallies.size(), progress, progress, scores, [&](const Values& values) {
        for (std::size_t node = 0; node < values.size(); ++node) tallies[node].add(values[node]);
    });

    const std::string model(null_model_names[static_cast<std::size_t>(options.model)]);
    NodeChances result{.z = number_column(fmt::format("{}_z_{}", measure, model), {})};
    std::size_t constant = 0;
    for (const Tally& tally : tallies) {
        const Standing& standing = result.nodes.emplace_back(tally.standing());
        result.z.values.push_back(standing.z);
        constant += standing.sd == 0;
    }
    Notes notes = model_warnings(ensemble.observed(), ensemble.draw(0, progress), measure);
    std::ranges::copy(ensemble.notes(), std::back_inserter(notes));
    if (constant > 0) notes.push_back(fmt::format("no z for {} whose value never varies", counted(constant, "node")));
    if (const std::size_t rest = result.z.missing_count() - constant)
        notes.push_back(fmt::format("no z for {} whose value is undefined", counted(rest, "node")));
    result.z.description =
        fmt::format("How many standard deviations a node's {} lies above its own mean in {} {} (seed {}).", measure,
                    readable_number(double(options.draws)), ensemble.description(), options.seed);
    result.z.provenance = Provenance{"chance",
                                     {{"measure", measure},
                                      {"model", model},
                                      {"draws", std::to_string(options.draws)},
                                      {"seed", std::to_string(options.seed)}},
                                     notes};
    return result;
}

}  // namespace tessera
