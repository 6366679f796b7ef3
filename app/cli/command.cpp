#include "app/cli/command.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "analysis/graph/error.hpp"
#include "app/cli/completion.hpp"
#include "app/cli/manual.hpp"

namespace tessera {
namespace {

void declare(CLI::App& app, const Option& option) {
    const auto add = [&]<class T>(T* target) {
        if constexpr (std::is_same_v<T, bool>) {
            return app.add_flag(option.names, *target, option.help);
        } else if constexpr (std::is_same_v<T, std::vector<std::string>>) {
            return app.add_option(option.names, *target, option.help)->delimiter(',')->allow_extra_args(false);
        } else {
            return app.add_option(option.names, *target, option.help);
        }
    };
    CLI::Option* added = std::visit(add, option.target)->required(option.required);
    if (!is_flag(option)) added->type_name(option.value_name);
    if (!option.choices.empty()) added->check(CLI::IsMember(option.choices));
}

std::string command_list(const std::vector<Command>& commands) {
    std::string list = "Commands (each has its own --help):\n";
    for (const Command& command : commands) {
        if (!command.name.empty()) list += fmt::format("  {:<10}{}\n", command.name, command.summary);
    }
    return list;
}

int fail(int status, std::string_view message) {
    fmt::print(stderr, "tessera: {}\n", message);
    return status;
}

}  // namespace

std::vector<std::string> spellings(const Option& option) {
    std::vector<std::string> names(1);
    for (const char letter : option.names) {
        if (letter == ',') {
            names.emplace_back();
        } else {
            names.back() += letter;
        }
    }
    return names;
}

const Command& command_named(const std::vector<Command>& commands, std::string_view name) {
    const auto named = std::ranges::find(commands, name, &Command::name);
    return named != commands.end() ? *named : *std::ranges::find(commands, "", &Command::name);
}

int run_command_line(int argc, char** argv, const std::vector<Command>& commands) {
    if (argc > 2 && argv[1] == std::string_view("--complete")) {
        fmt::print("{}", completions(commands, {argv + 2, argv + argc}));
        return 0;
    }
    const Command& chosen = command_named(commands, argc > 1 ? argv[1] : "");
    const int skipped = chosen.name.empty() ? 0 : 1;

    CLI::App app(chosen.summary, skipped ? "tessera " + chosen.name : "tessera");
    for (const Option& option : chosen.options) declare(app, option);
    if (!skipped) {
        app.set_version_flag("--version", "tessera " TESSERA_VERSION, "Print the version and exit");
        const auto print_manual = [&] {
            fmt::print("{}", manual_page(commands, TESSERA_VERSION));
            throw CLI::Success();
        };
        app.add_flag_callback("--manual", print_manual, "Print the manual page, for 'man -l -', and exit");
    }
    app.footer((skipped ? "" : command_list(commands) + "\n") + "Example:\n  " + chosen.example);
    try {
        app.parse(argc - skipped, argv + skipped);
        chosen.run();
        return 0;
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        return fail(2, fmt::format("{}\nSee '{} --help'.", error.what(), app.get_name()));
    } catch (const UsageError& error) {
        return fail(2, error.what());
    } catch (const std::bad_alloc&) {
        return fail(1, "there is not enough memory for this");
    } catch (const std::exception& error) {
        return fail(1, error.what());
    }
}

}  // namespace tessera
