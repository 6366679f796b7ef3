// Feeds any bytes to the readers. Each must refuse them with an InputError, or give a sound network that every
// writer accepts and that GraphML gives back unchanged.

#include <zip.h>

#include <cstdio>
#include <cstdlib>

#include "analysis/io/read.hpp"
#include "analysis/io/write.hpp"

using namespace tessera;

namespace {

void require(bool holds, const char* what) {
    if (holds) return;
    std::fprintf(stderr, "broken promise: %s\n", what);
    std::abort();
}

/// Zips the parts that follow each "@@NAME\n", since mutations of a real zip seldom get past its checksums.
std::string as_zip(std::string_view text) {
    zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(buffer);
    zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
    while (text.starts_with("@@")) {
        const std::string_view part = text.substr(2, text.find("@@", 2) - 2);
        const std::string name(part.substr(0, part.find('\n')).substr(0, 100));
        const std::string_view body = part.substr(std::min(name.size() + 1, part.size()));
        zip_source_t* source = zip_source_buffer(archive, body.data(), body.size(), 0);
        if (zip_file_add(archive, name.c_str(), source, 0) < 0) zip_source_free(source);
        text.remove_prefix(2 + part.size());
    }
    if (zip_close(archive) != 0) zip_discard(archive);
    std::string bytes(1 << 16, '\0');
    const bool opened = zip_source_open(buffer) == 0;
    bytes.resize(opened ? std::max<zip_int64_t>(zip_source_read(buffer, bytes.data(), bytes.size()), 0) : 0);
    if (opened) zip_source_close(buffer);
    zip_source_free(buffer);
    return bytes;
}

void check(const Network& network) {
    for (const Link& link : network.links()) {
        require(link.source < network.node_count() && link.target < network.node_count(), "links end at nodes");
    }
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        for (const ColumnPtr& column : network.table(domain).columns()) {
            require(column->size() == network.count(domain), "columns are as long as their table");
        }
    }
    if (network.node_count() > 200 || network.link_count() > 2000) return;
    for (const WritableFormat& format : writable_formats()) export_network(network, format.name);
    Progress progress;
    const std::string written = export_network(network, "graphml").text;
    const Network back = read_network({network.name, written}, {}, progress).network;
    require(export_network(back, "graphml").text == written, "GraphML loses nothing");
}

}  // namespace

/// What follows a line "--nodes" is the node table. The input's length picks some options.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    const std::string_view input(reinterpret_cast<const char*>(data), size);
    const std::size_t split = input.find("\n--nodes\n");
    const std::string_view first = input.substr(0, split);
    InputFile file{"input", first.starts_with("@@") ? as_zip(first) : std::string(first)};
    std::optional<InputFile> nodes;
    if (split != std::string_view::npos) nodes = InputFile{"nodes", std::string(input.substr(split + 9))};

    ReadOptions options{.simplify = size % 5 == 0, .skip_bad_rows = size % 2 == 0};
    if (size % 7 == 0) options.format = readable_formats()[size / 7 % readable_formats().size()];
    if (size % 11 == 0) options.types = {"v=" + std::string(type_name(ColumnType(size / 11 % 8)))};
    looks_like_node_table(file);
    Network network;
    try {
        Progress progress;
        network = read_network(std::move(file), options, progress, std::move(nodes)).network;
    } catch (const InputError&) {
        return 0;
    }
    check(network);
    return 0;
}
