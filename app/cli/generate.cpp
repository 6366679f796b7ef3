#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "analysis/transform/generators.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"
#include "app/cli/terminal_progress.hpp"
#include "engine/explore/open.hpp"
#include "engine/explore/saved.hpp"

namespace tessera {
namespace {

struct GenerateArguments {
    InputArguments like;
    std::string generator;
    std::map<std::string, std::string> parameters;  ///< Of every generator; empty where not given.
    std::string fingerprint;
    std::string output;
};

GeneratorOptions generator_options(const Generator& generator, const GenerateArguments& arguments) {
    const auto refuse = [&](std::string_view cause) { throw UsageError(fmt::format("{} {}", generator.name, cause)); };
    const InputArguments& like = arguments.like;
    GeneratorOptions options{.directed = like.settle().directed.value_or(false), .seed = like.seed};
    if (options.directed && !generator.can_be_directed) refuse("takes no --directed");
    for (const auto& [name, text] : arguments.parameters) {
        const bool taken = std::ranges::count(generator.parameters, name, &MeasureParameter::name) > 0;
        if (taken == text.empty()) refuse((taken ? "needs --" : "takes no --") + name);
        if (!taken) continue;
        const std::optional<double> value = parse_number(text);
        if (!value) refuse(fmt::format("needs a number after --{}, not \"{}\"", name, text));
        options.parameters[name] = *value;
    }
    if (generator.takes_model) {
        if (like.path.empty() == arguments.fingerprint.empty()) refuse("needs either --like or --fingerprint");
    } else if (!like.path.empty() || !arguments.fingerprint.empty()) {
        refuse("takes no --like or --fingerprint");
    }
    if (!arguments.fingerprint.empty()) options.fingerprint = read_fingerprint(arguments.fingerprint);
    if (!like.path.empty()) options.model = like.load();
    return options;
}

void write_generated(const GenerateArguments& arguments) {
    const Generator& generator = require_generator(arguments.generator);
    const GeneratorOptions options = generator_options(generator, arguments);
    const Network network = generate_network(generator.name, options, TerminalProgress("generate").progress());
    if (options.model && options.model->link_count() > network.link_count()) {
        print_notes({"the fingerprint leaves out " +
                     counted(options.model->link_count() - network.link_count(), "link") +
                     " of the model: loops, and repeats in either direction"});
    }
    if (has_saved_ending(arguments.output)) {
        save_work(Document(network, options.seed), arguments.output);
    } else {
        print_notes(write_network(network, arguments.output));
    }
}

}  // namespace

Command generate_command() {
    const auto arguments = std::make_shared<GenerateArguments>();
    Option model{"MODEL", &arguments->generator, "The kind of network", "", {}, true};
    std::map<std::string, std::string> helps;
    for (const Generator& generator : generator_catalogue()) {
        model.choices.emplace_back(generator.name);
        model.help += fmt::format("\n{}: {}", generator.name, generator.meaning);
        for (const MeasureParameter& parameter : generator.parameters) {
            std::string& help = helps[std::string(parameter.name)];
            help += fmt::format("{}{}: {}", help.empty() ? "" : "\n", generator.name, parameter.help);
        }
    }
    std::vector<Option> own{
        {"--fingerprint", &arguments->fingerprint, "cores: A file that counts the shells' nodes and links", "FILE"}};
    for (const auto& [name, help] : helps) own.push_back({"--" + name, &arguments->parameters[name], help, "NUMBER"});
    own.push_back(
        {"-o,--output", &arguments->output, "The network's file, in the format of its ending", "OUT", {}, true});

    // The file that other commands take first is --like here, with the same options for reading it.
    std::vector<Option> options = arguments->like.options(std::move(own));
    options.front() = {"--like", &arguments->like.path, "cores: The network whose cores to reproduce", "FILE"};
    std::ranges::find(options, "--directed", &Option::names)->help = "Make directed links";
    std::ranges::find(options, "--undirected", &Option::names)->help = "Make undirected links (the default)";
    options.insert(options.begin(), model);
    return {"generate", "Write a random network",
            "tessera generate small-world --n 1000 --k 5 --p 0.05 -o ring.graphml", options,
            [arguments] { write_generated(*arguments); }};
}

}  // namespace tessera
