#pragma once

#include "analysis/measures/catalogue.hpp"
#include "analysis/transform/fingerprint.hpp"

namespace tessera {

struct GeneratorOptions {
    std::map<std::string, double, std::less<>> parameters;  ///< By name. One that is left out has its initial value.
    bool directed = false;
    std::uint64_t seed = 1;
    /// A generator that takes a model needs exactly one of these two.
    std::optional<Network> model;
    std::optional<CoreFingerprint> fingerprint;
};

/// One row of the catalogue.
struct Generator {
    std::string_view name;
    std::string_view title;
    std::string_view meaning;  ///< One sentence in plain words.
    std::vector<MeasureParameter> parameters;
    bool can_be_directed = false;
    bool takes_model = false;
    /// For `generate_network`, which checks the options and fills in every parameter.
    Structure (*draw)(const GeneratorOptions&, Progress&) = nullptr;
};

std::span<const Generator> generator_catalogue();
/// An unknown name is an InputError that suggests the nearest ones.
const Generator& require_generator(std::string_view name);

/// A random network without loops or parallel links, whose nodes are called 1, 2, 3… Throws InputError.
Network generate_network(std::string_view name, const GeneratorOptions& options, Progress& progress);

}  // namespace tessera
