#include "engine/explore/open.hpp"

#include <algorithm>

#include "analysis/io/write.hpp"
#include "engine/explore/layouts.hpp"
#include "engine/explore/saved.hpp"

namespace tessera {

std::string_view sample_file(std::string_view name);  // Made by the build.

namespace {

Imported read_sample(const std::string& name, const ReadOptions& options, Progress& progress) {
    const auto sample = std::ranges::find(samples(), name, &Sample::name);
    if (sample == samples().end()) {
        std::vector<std::string> names;
        for (const Sample& known : samples()) names.emplace_back(known.name);
        throw InputError(unknown_name_message("sample", name, names));
    }
    const auto file = [&](const char* ending) {
        return InputFile{name + ending, std::string(sample_file(name + ending))};
    };
    Imported imported = read_network(file("-links.csv"), options, progress, file("-nodes.csv"));
    imported.network.name = sample->title;
    imported.notes.clear();
    return imported;
}

Network blank_network(bool directed) {
    Network network = make_network({.directed_when_empty = directed});
    network.name = "New network";
    // The sheet's edges hold the plot still while the first nodes are put on it.
    constexpr double width = 100;
    constexpr double height = 60;
    Layout sheet{number_column("", {}), number_column("", {})};
    sheet.guides.lines = {{0, 0, width, 0, "", true},
                          {0, height, width, height, "", true},
                          {0, 0, 0, height, "", true},
                          {width, 0, width, height, "", true}};
    for (Column& column : layout_columns(std::move(sheet), std::string(default_layout))) {
        column.description = "Where the nodes were put by hand.";
        column.provenance = Provenance{.method = "hand"};
        network.node_table.put(std::move(column));
    }
    return network;
}

}  // namespace

std::span<const Sample> samples() {
    static constexpr Sample all[] = {
        {"flights", "US flights, 2001", "5,000 flights between 203 airports: directed, dated and on the map."},
        {"st-helens", "Mount St. Helens rescue, 1980", "Who talked to whom among 27 organisations after the eruption."},
        {"chess", "World chess championships", "685 games between 25 players, from 1886 to 1985."},
    };
    return all;
}

Opened open_path(const std::string& path, const ReadOptions& options, std::uint64_t seed, Progress& progress) {
    if (path == tour_path) {
        Opened opened = open_path("sample:flights", {}, 1, progress);
        opened.document.provide("layout_x");
        opened.document.run_script({"tour", std::string(sample_file("flights-story.jsonl"))});
        return opened;
    }
    if (path == blank_path) return {Document(blank_network(options.directed.value_or(false)), seed)};
    Imported imported;
    if (path.starts_with(sample_prefix)) {
        imported = read_sample(path.substr(sample_prefix.size()), options, progress);
    } else {
        InputFile file = load_file(path);
        if (is_saved_work(file) && options.format.empty()) {
            if (!options.nodes_path.empty() || options.directed || options.simplify) {
                throw InputError(file.name, 0,
                                 "saved work opens as it was saved; to join a table, change direction or "
                                 "simplify, convert it to GraphML first");
            }
            return {read_saved(file), {}, true};
        }
        imported = read_network(std::move(file), options, progress);
    }
    Document document(std::exchange(imported.network, {}), seed);
    return {std::move(document), std::move(imported)};
}

void save_work(const Document& document, const std::string& path) {
    write_file(path, saved_bytes(document));
}

}  // namespace tessera
