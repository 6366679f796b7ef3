#include "app/cli/manual.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "engine/explore/open.hpp"

namespace tessera {
namespace {

constexpr std::string_view manual_opening = R"(.nh
.ad l
.SH NAME
tessera \- explore networks with many attributes
.SH SYNOPSIS
.B tessera
.RI [ FILE "] [" options ]
.br
.B tessera
.IR COMMAND " [" arguments "] [" options ]
.br
.B tessera
.BR \-\-help " | " \-\-version " | " \-\-manual
.SH DESCRIPTION
Every attribute of a network's nodes and links, every centrality and every layout is an axis, and any two make a
node-link plot.
In the window you roll from plot to plot like a die, and sculpt selections on the way; F1 lists the keys.
The commands work without a display.
Results go to standard output; notes, warnings and progress go to standard error.
)";

constexpr std::string_view manual_ending = R"(.SH EXIT STATUS
0 on success, 1 for bad input, 2 for a wrong call.
.SH ENVIRONMENT
.TP
.B XDG_STATE_HOME
Settings and autosaves are in the folder
.I tessera
there, or else in
.IR ~/.local/state .
.TP
.B LIBGL_ALWAYS_SOFTWARE
If 1, Mesa draws without the graphics card.
.SH SEE ALSO
.BR ffmpeg (1),
which encodes video.
The full manual starts at
.IR share/doc/tessera/README.md ,
under the prefix of the installation.
)";

/// `text` on lines of its own, with nothing left that roff would act on.
std::string roff_lines(std::string_view text) {
    std::string escaped = "\\&";
    for (const char letter : text) {
        switch (letter) {
            case '\\':
                escaped += "\\e";
                break;
            case '-':
                escaped += "\\-";
                break;
            case '\'':
                escaped += "\\(aq";
                break;
            case '\n':
                escaped += "\n.br\n\\&";
                break;
            default:
                escaped += letter;
        }
    }
    return escaped + '\n';
}

std::string roff_words(std::string_view text) {
    const std::string lines = roff_lines(text);
    return lines.substr(2, lines.size() - 3);
}

std::string option_entry(const Option& option) {
    std::string head;
    for (const std::string& spelling : spellings(option))
        head += fmt::format("{}\\f{}{}\\fR", head.empty() ? "" : ", ", is_positional(option) ? 'I' : 'B',
                            roff_words(spelling));
    if (!is_positional(option) && !is_flag(option)) head += fmt::format(" \\fI{}\\fR", roff_words(option.value_name));
    std::string help = option.help;
    for (const std::string& choice : option.choices)
        help += (&choice == &option.choices.front() ? "\nOne of: " : ", ") + choice;
    return fmt::format(".TP\n{}\n{}", head, roff_lines(help));
}

std::string command_usage(const Command& command) {
    std::string usage = command.name.empty() ? "tessera" : "tessera " + command.name;
    for (const Option& option : command.options) {
        if (is_positional(option)) {
            usage += option.required ? ' ' + option.names : " [" + option.names + ']';
        } else if (option.required) {
            usage += fmt::format(" {} {}", spellings(option).front(), option.value_name);
        }
    }
    return usage + " [options]";
}

/// The entries of the options that more than half of the commands have.
std::vector<std::string> common_entries(const std::vector<Command>& commands) {
    std::vector<std::string> all, common;
    for (const Command& command : commands) {
        for (const Option& option : command.options) {
            if (!is_positional(option)) all.push_back(option_entry(option));
        }
    }
    for (const std::string& entry : all) {
        if (2 * std::ranges::count(all, entry) > std::ssize(commands) && std::ranges::count(common, entry) == 0)
            common.push_back(entry);
    }
    return common;
}

std::string command_section(const Command& command, const std::vector<std::string>& common) {
    std::string text = fmt::format(".SS {}\n{}", roff_words(command_usage(command)), roff_lines(command.summary));
    bool shares = false;
    for (const Option& option : command.options) {
        const std::string entry = option_entry(option);
        const bool shared = std::ranges::count(common, entry) > 0;
        if (!shared) text += entry;
        shares |= shared;
    }
    return text + fmt::format(".PP\n{}For example:\n.IP\n{}", shares ? "It takes the COMMON OPTIONS too.\n" : "",
                              roff_lines(command.example));
}

}  // namespace

std::string manual_page(const std::vector<Command>& commands, std::string_view version) {
    const std::vector<std::string> common = common_entries(commands);
    std::string page =
        fmt::format(".\\\" -*- coding: UTF-8 -*-\n.TH TESSERA 1 \"\" \"Tessera {}\" \"User Commands\"\n{}", version,
                    manual_opening);
    page += ".SH THE WINDOW\n" + command_section(command_named(commands, ""), common) + ".SH COMMANDS\n";
    for (const Command& command : commands) {
        if (!command.name.empty()) page += command_section(command, common);
    }
    page += ".SH COMMON OPTIONS\n";
    for (const std::string& entry : common) page += entry;
    page += ".SH SAMPLES\nThese are built in, and stand for a FILE.\n";
    for (const Sample& sample : samples())
        page += fmt::format(".TP\n.B {}{}\n{}", sample_prefix, roff_words(sample.name), roff_lines(sample.summary));
    return page.append(manual_ending);
}

}  // namespace tessera
