#include "app/window/bench.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "app/cli/commands.hpp"
#include "app/cli/input.hpp"

namespace tessera {
namespace {

/// The value that this share of them do not exceed; 0 if there are none.
double percentile(std::vector<double> values, double share) {
    std::ranges::sort(values);
    return values.empty() ? 0 : values[static_cast<std::size_t>(std::ceil(share * double(values.size()))) - 1];
}

struct Duration {
    const char* key;
    const char* words;
    double seconds;
};

std::vector<Duration> durations_of(const BenchResult& result, double reading) {
    return {{"reading", "Reading alone, as info does", reading},
            {"empty_window", "An empty window", result.empty_window},
            {"first_picture", "The first picture, with both", result.first_picture},
            {"full_matrix", "The full matrix", result.full_matrix},
            {"opening_columns", "The layout and opening measures", result.opening_columns},
            {"roll_delay", "From a key to its roll, at most", result.roll_delay},
            {"selection_delay", "From a lasso to its selection", result.selection_delay}};
}

std::string bench_as_json(const BenchResult& result, double reading) {
    std::string text =
        fmt::format("{{\n  \"nodes\": {},\n  \"links\": {},\n  \"matrix_side\": {},\n  \"renderer\": {},\n",
                    result.nodes, result.links, result.matrix_side, json_string(result.renderer));
    for (const Duration& one : durations_of(result, reading))
        text += fmt::format("  \"{}_ms\": {:.2f},\n", one.key, 1000 * one.seconds);
    text += "  \"frames\": {";
    for (const BenchResult::Frames& kind : result.frames) {
        text +=
            fmt::format(R"({}    "{}": {{"count": {}, "median_ms": {:.2f}, "p95_ms": {:.2f}, "longest_ms": {:.2f}, )"
                        R"("links_drawn": {:.4f}}})",
                        text.ends_with('{') ? "\n" : ",\n", kind.name, kind.seconds.size(),
                        1000 * percentile(kind.seconds, 0.5), 1000 * percentile(kind.seconds, 0.95),
                        1000 * percentile(kind.seconds, 1), percentile(kind.link_shares, 0.5));
    }
    text += "\n  },\n  \"finished\": [";
    for (const BenchResult::Still& still : result.stills) {
        text += fmt::format(R"({}    {{"x": {}, "y": {}, "ms": {:.2f}, "floor_ms": {:.3f}}})",
                            text.ends_with('[') ? "\n" : ",\n", json_string(still.plot.x), json_string(still.plot.y),
                            1000 * still.finished, 1000 * still.floor);
    }
    return text + fmt::format("\n  ],\n  \"peak_memory_mb\": {:.0f}\n}}\n", result.peak_megabytes);
}

std::string bench_as_text(const BenchResult& result, double reading) {
    std::string text =
        fmt::format("{}, {}, {} in the matrix; {}\n\n", counted(result.nodes, "node"), counted(result.links, "link"),
                    counted(result.matrix_side, "attribute"), result.renderer);
    for (const Duration& one : durations_of(result, reading))
        text += fmt::format("{:<34}{:>8.0f} ms\n", one.words, 1000 * one.seconds);
    text += fmt::format("{:<34}{:>8.0f} MB\n\n{:<22}{:>7}{:>9}{:>9}{:>9}{:>13}\n", "Peak memory", result.peak_megabytes,
                        "Frames, in ms", "count", "median", "95%", "longest", "links drawn");
    for (BenchResult::Frames kind : result.frames) {
        std::ranges::replace(kind.name, '_', ' ');
        text += fmt::format("{:<22}{:>7}{:>9.1f}{:>9.1f}{:>9.1f}{:>12.0f}%\n", kind.name, kind.seconds.size(),
                            1000 * percentile(kind.seconds, 0.5), 1000 * percentile(kind.seconds, 0.95),
                            1000 * percentile(kind.seconds, 1), 100 * percentile(kind.link_shares, 0.5));
    }
    text += "\nThe finished picture, beside its links as bare straight lines\n";
    for (const BenchResult::Still& still : result.stills) {
        text += fmt::format("{} × {}: {:.0f} ms, {:.2f} times the floor of {:.1f} ms\n", still.plot.x, still.plot.y,
                            1000 * still.finished, still.finished / still.floor, 1000 * still.floor);
    }
    return text;
}

}  // namespace

Command bench_command() {
    struct Arguments {
        InputArguments input;
        bool json = false;
    };
    const auto arguments = std::make_shared<Arguments>();
    return {"bench", "Time the window's frames, beside the floor of bare lines; needs no display",
            "tessera bench sample:flights", arguments->input.options({{"--json", &arguments->json, "Print JSON"}}),
            [arguments] {
                const InputArguments& input = arguments->input;
                if (input.path == "-") throw UsageError("bench reads its network twice, so it needs a file");
                const auto start = std::chrono::steady_clock::now();
                input.load();
                const double reading = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
                const BenchResult result = bench_window({input.path, input.settle(), input.seed});
                print_result("", (arguments->json ? bench_as_json : bench_as_text)(result, reading));
            }};
}

}  // namespace tessera
