#pragma once

#include "analysis/transform/generators.hpp"
#include "app/panels/option_widgets.hpp"

namespace tessera {

/// Asks which random network to make, from the catalogue of generators.
class GenerateDialog {
public:
    void open() { open_ = true; }
    /// Once the user has chosen, the work that makes the network and opens it.
    std::optional<Jobs::Work> show(Desk& desk);

private:
    bool open_ = false;
    const Generator* generator_ = nullptr;
    ParameterValues parameters_;
    bool directed_ = false;
    int seed_ = 1;
};

}  // namespace tessera
