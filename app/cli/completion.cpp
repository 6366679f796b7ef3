#include "app/cli/completion.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analysis/layout/catalogue.hpp"
#include "analysis/measures/catalogue.hpp"
#include "engine/explore/open.hpp"

namespace tessera {
namespace {

/// The words that continue what was typed.
struct Offers {
    std::string typed;
    std::string settled;  ///< The part of the word before `typed`, such as "--measures=degree,".
    bool files = false;
    std::string lines;

    void add(std::string_view word, std::string_view meaning = {}) {
        if (word.starts_with(typed))
            lines += fmt::format("{}{}\t{}\n", settled, word, meaning.substr(0, meaning.find('\n')));
    }
    void settle_through(std::size_t position) {
        if (position == std::string::npos) return;
        settled += typed.substr(0, position + 1);
        typed.erase(0, position + 1);
    }
};

const Option* option_spelled(const Command& command, std::string_view word) {
    for (const Option& option : command.options) {
        if (word.starts_with('-') && std::ranges::count(spellings(option), word)) return &option;
    }
    return nullptr;
}

void offer_values(const Command& command, const Option& option, Offers& offers) {
    if (std::holds_alternative<std::vector<std::string>*>(option.target))
        offers.settle_through(offers.typed.rfind(','));
    const std::string& kind = is_positional(option) ? option.names : option.value_name;
    const bool names_measure = option.names.ends_with("--measures") || (command.name == "measures" && kind == "NAME");
    if (!option.choices.empty()) {
        for (const std::string& choice : option.choices) offers.add(choice);
    } else if (names_measure || kind == "ATTR" || kind == "ATTR,..." || kind == "A,B") {
        // A measure's name works wherever an attribute is asked for.
        for (const Measure& measure : measure_catalogue()) offers.add(measure.name, measure.title);
    } else if (command.name == "layout" && option.names == "--method") {
        for (const LayoutMethod& method : layout_methods()) offers.add(method.name, method.title);
    } else {
        offers.files = kind.starts_with("FILE") || kind == "OUT" || kind == "SCRIPT";
    }
    if (option.names == "FILE" && !offers.typed.empty()) {
        for (const Sample& sample : samples())
            offers.add(fmt::format("{}{}", sample_prefix, sample.name), sample.title);
        offers.add(tour_path, "A short story about the flights");
    }
}

void offer_options(const Command& command, Offers& offers) {
    offers.add("--help", "Explain the options");
    if (command.name.empty()) {
        offers.add("--version", "Print the version");
        offers.add("--manual", "Print the manual page");
    }
    for (const Option& option : command.options) {
        if (is_positional(option)) continue;
        for (const std::string& spelling : spellings(option)) offers.add(spelling, option.help);
    }
}

/// The option that takes the word after `earlier`, if any does.
const Option* option_due(const Command& command, std::span<const std::string> earlier) {
    const Option* waiting = nullptr;
    std::size_t positionals = 0;
    for (const std::string& word : earlier) {
        if (std::exchange(waiting, nullptr)) continue;
        const Option* option = option_spelled(command, word);
        if (option && !is_flag(*option)) waiting = option;
        if (!word.starts_with('-') || word == "-") ++positionals;
    }
    if (waiting) return waiting;
    for (const Option& option : command.options) {
        if (is_positional(option) && positionals-- == 0) return &option;
    }
    return nullptr;
}

}  // namespace

std::string completions(const std::vector<Command>& commands, const std::vector<std::string>& words) {
    std::span<const std::string> earlier(words.data(), words.size() - 1);
    const Command& command = command_named(commands, earlier.empty() ? "" : earlier.front());
    if (!command.name.empty()) earlier = earlier.subspan(1);

    Offers offers{words.back()};
    const Option* due = option_due(command, earlier);
    if (const std::size_t equals = offers.typed.find('=');
        offers.typed.starts_with("--") && equals != std::string::npos) {
        due = option_spelled(command, offers.typed.substr(0, equals));
        offers.settle_through(equals);
    } else if (!due || (is_positional(*due) && offers.typed.starts_with('-'))) {
        due = nullptr;
        offer_options(command, offers);
    }
    if (due) offer_values(command, *due, offers);
    for (const Command& other : commands) {
        if (words.size() == 1 && offers.settled.empty() && !other.name.empty()) offers.add(other.name, other.summary);
    }
    return (offers.files ? "files\n" : "words\n") + offers.lines;
}

}  // namespace tessera
