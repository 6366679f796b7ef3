#include "analysis/measures/description.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"

namespace tessera {

Command measures_command() {
    struct Arguments {
        std::string name;
        bool markdown = false;
    };
    const auto arguments = std::make_shared<Arguments>();
    return {"measures",
            "List the measures, or explain one",
            "tessera measures pagerank",
            {
                {"NAME", &arguments->name, "The measure to explain"},
                {"--markdown", &arguments->markdown, "Explain every measure, as Markdown"},
            },
            [arguments] {
                if (!arguments->name.empty())
                    return print_result("", measure_details(require_measure(arguments->name)));
                print_result("", arguments->markdown ? measure_reference() : measure_listing());
            }};
}

}  // namespace tessera
