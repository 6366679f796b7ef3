#include "analysis/transform/generators.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analysis/transform/models.hpp"

namespace tessera {
namespace {

GeneratorOptions settled_generator_options(const Generator& generator, GeneratorOptions options) {
    const auto refuse = [&](std::string_view cause) { throw InputError(fmt::format("{} {}", generator.name, cause)); };
    if (options.directed && !generator.can_be_directed) refuse("makes only undirected networks");
    if (generator.takes_model && options.model.has_value() == options.fingerprint.has_value()) {
        refuse("needs either a model network or a fingerprint");
    }
    if (!generator.takes_model && (options.model || options.fingerprint)) refuse("takes no model or fingerprint");
    for (const auto& [name, value] : options.parameters) {
        const auto known = std::ranges::find(generator.parameters, name, &MeasureParameter::name);
        if (known == generator.parameters.end()) refuse(fmt::format("has no parameter \"{}\"", name));
        if (!(value >= known->lowest && value <= known->highest) || (known->whole && value != std::floor(value))) {
            throw InputError(fmt::format("{} must be a {}number from {}, not {}", name, known->whole ? "whole " : "",
                                         known->range(), value));
        }
    }
    for (const MeasureParameter& parameter : generator.parameters) {
        options.parameters.emplace(parameter.name, parameter.initial);
    }
    return options;
}

}  // namespace

std::span<const Generator> generator_catalogue() {
    using namespace models;
    static const MeasureParameter n{"n", 500, 1, most_nodes, true, "The number of nodes"};
    static const std::vector<Generator> catalogue{
        {.name = "gnp",
         .title = "Random, G(n,p)",
         .meaning = "Each pair of nodes is linked with the same probability, whatever the other pairs do.",
         .parameters = {n, {"p", 0.01, 0, 1, false, "The probability that a pair is linked"}},
         .can_be_directed = true,
         .draw = gnp},
        {.name = "gnm",
         .title = "Random, G(n,m)",
         .meaning = "Every network with these numbers of nodes and links is equally likely.",
         .parameters = {n, {"m", 1500, 0, most_links, true, "The number of links"}},
         .can_be_directed = true,
         .draw = gnm},
        {.name = "small-world",
         .title = "Small world",
         .meaning = "Nodes on a ring are linked to their nearest neighbours, and some links become random shortcuts.",
         .parameters = {n,
                        {"k", 3, 1, most_nodes, true, "The number of neighbours on each side"},
                        {"p", 0.05, 0, 1, false, "The probability that a link becomes a shortcut"}},
         .can_be_directed = true,
         .draw = small_world},
        {.name = "preferential",
         .title = "Preferential attachment",
         .meaning = "Nodes arrive one by one and link to earlier ones in proportion to their degree, so hubs form.",
         .parameters = {n, {"d", 2, 1, most_nodes, true, "The number of links that each new node brings"}},
         .can_be_directed = true,
         .draw = preferential},
        {.name = "cores",
         .title = "Same cores",
         .meaning = "Each core shell has as many nodes, and each pair of shells as many links, as in a model network.",
         .takes_model = true,
         .draw = with_cores},
    };
    return catalogue;
}

const Generator& require_generator(std::string_view name) {
    std::vector<std::string> names;
    for (const Generator& generator : generator_catalogue()) {
        if (generator.name == name) return generator;
        names.emplace_back(generator.name);
    }
    throw InputError(unknown_name_message("generator", name, names));
}

Network generate_network(std::string_view name, const GeneratorOptions& options, Progress& progress) {
    const Generator& generator = require_generator(name);
    Network network = make_network(generator.draw(settled_generator_options(generator, options), progress));
    network.name = generator.title;
    return network;
}

}  // namespace tessera
