#include "analysis/io/write.hpp"

#include <fmt/core.h>
#include <zlib.h>

#include <algorithm>
#include <filesystem>

#include "analysis/graph/text.hpp"
#include "analysis/io/source.hpp"
#include "analysis/io/values.hpp"
#include "analysis/io/writers.hpp"
#include "analysis/platform/system.hpp"

namespace tessera {

using namespace io;

namespace {

struct Writer {
    WritableFormat format;
    Exported (*write)(const Network&);
    Exported (*write_nodes)(const Network&) = nullptr;  ///< A second file that completes the first.
};

// An ending means the first format that has it.
constexpr Writer writers[]{
    {{"graphml", ".graphml", "GraphML"}, write_graphml},
    {{"gexf", ".gexf", "GEXF (Gephi)"}, write_gexf},
    {{"csv", ".csv", "Link and node tables"}, write_link_table, write_node_table},
    {{"tsv", ".tsv", "Link and node tables, with tabs"}, write_tab_link_table, write_tab_node_table},
    {{"nodes", ".csv", "Node table"}, write_node_table},
    {{"matrix", ".csv", "Adjacency matrix"}, write_matrix},
    {{"pajek", ".net", "Pajek"}, write_pajek},
    {{"paj", ".paj", "Pajek project"}, write_pajek_project},
    {{"dl", ".dl", "UCINET DL"}, write_dl},
    {{"json", ".json", "Node-link JSON"}, write_json},
};

const Writer& writer_named(std::string_view name) {
    std::vector<std::string> names;
    for (const Writer& writer : writers) {
        if (writer.format.name == name) return writer;
        names.emplace_back(writer.format.name);
    }
    throw UsageError(unknown_name_message("format", name, names));
}

const Writer& writer_for_ending(const std::string& ending, const std::string& path) {
    std::string endings;
    for (const Writer& writer : writers) {
        if (writer.format.ending == lower_case(ending)) return writer;
        if (endings.find(writer.format.ending) == std::string::npos)
            endings += fmt::format(" {}", writer.format.ending);
    }
    throw UsageError(fmt::format("{}: the ending names no format that Tessera writes; use one of{}", path, endings));
}

std::string gzipped(std::string_view bytes) {
    z_stream stream{};
    if (deflateInit2(&stream, 6, Z_DEFLATED, 16 + MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, deflateEnd);
    std::string packed;
    for (int status = Z_OK; status != Z_STREAM_END;) {
        if (stream.avail_in == 0) {
            const std::string_view piece = bytes.substr(0, 1 << 20);
            bytes.remove_prefix(piece.size());
            stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(piece.data()));
            stream.avail_in = static_cast<uInt>(piece.size());
        }
        char buffer[1 << 16];
        stream.next_out = reinterpret_cast<Bytef*>(buffer);
        stream.avail_out = sizeof buffer;
        status = deflate(&stream, bytes.empty() ? Z_FINISH : Z_NO_FLUSH);
        packed.append(buffer, sizeof buffer - stream.avail_out);
    }
    return packed;
}

}  // namespace

void write_file(const std::string& path, std::string_view bytes) {
    if (const std::error_code cause = platform::replace_file(path, bytes))
        throw InputError(path, 0, "cannot be written: " + cause.message());
}

const std::vector<WritableFormat>& writable_formats() {
    static const std::vector<WritableFormat> formats = [] {
        std::vector<WritableFormat> all;
        for (const Writer& writer : writers) all.push_back(writer.format);
        return all;
    }();
    return formats;
}

Exported export_network(const Network& network, std::string_view format) {
    const Writer& writer = writer_named(format);
    Exported exported = writer.write(network);
    if (writer.write_nodes)
        exported.warnings.emplace_back("a link table holds no node attributes and no nodes without links");
    return exported;
}

Notes write_network(const Network& network, const std::string& path, std::string_view format) {
    const bool pack = lower_case(path).ends_with(".gz");
    const std::string unpacked = path.substr(0, path.size() - (pack ? 3 : 0));
    const std::string ending = std::filesystem::path(unpacked).extension().string();
    const Writer& writer = format.empty() ? writer_for_ending(ending, path) : writer_named(format);
    const auto save = [&](const std::string& to, const std::string& text) {
        write_file(to, pack ? gzipped(text) : text);
    };

    Exported exported = writer.write(network);
    save(path, exported.text);
    Mask linked(network.node_count());
    for (const Link& link : network.links()) linked.set(link.source), linked.set(link.target);
    if (writer.write_nodes && (!network.node_table.columns().empty() || linked.count() < linked.size())) {
        const std::size_t stem = unpacked.size() - ending.size();
        const std::string text = writer.write_nodes(network).text;
        // The user did not name this file, so it never replaces one.
        std::string beside = path.substr(0, stem) + "-nodes" + path.substr(stem);
        std::error_code unknown;
        for (int n = 2; std::filesystem::exists(beside, unknown); ++n)
            beside = fmt::format("{}-nodes-{}{}", path.substr(0, stem), n, path.substr(stem));
        save(beside, text);
        exported.warnings.push_back(
            fmt::format("a link table holds only links, so the nodes are in {}; --nodes reads it back", beside));
    }
    return std::move(exported.warnings);
}

namespace io {

ColumnPtr weight_column(const Network& network) {
    for (const ColumnPtr& column : network.link_table.columns()) {
        if (one_of(column->name, "weight") && column->quantitative() && column->type != ColumnType::Date) return column;
    }
    return nullptr;
}

std::vector<std::string> unreserved_names(const Table& table, std::string_view reserved, Notes& warnings) {
    std::vector<std::string> names = table.names();
    for (std::string& name : names) {
        if (!word_position(name, reserved)) continue;
        const std::string taken = name;
        while (table.find(name)) name += " (attribute)";
        warnings.push_back(
            fmt::format("this format uses the name {}, so that attribute is called {}", cited(taken), cited(name)));
    }
    return names;
}

void warn_of_confirmation(const Network& network, Notes& warnings) {
    const auto count =
        std::count_if(network.links().begin(), network.links().end(), [](const Link& link) { return !link.confirmed; });
    if (count)
        warnings.push_back(
            fmt::format("this format cannot mark the {}; GraphML can", counted(count, "unconfirmed link")));
}

void warn_of_details(const Network& network, std::string_view as_text, Notes& warnings) {
    std::vector<std::string> detailed, retyped;
    for (const Domain domain : {Domain::Nodes, Domain::Links}) {
        for (const ColumnPtr& column : network.table(domain).columns()) {
            if (column->ordered || column->provenance || !column->description.empty()) detailed.push_back(column->name);
            if (word_position(type_name(column->type), as_text)) retyped.push_back(column->name);
        }
    }
    if (!detailed.empty()) {
        warnings.push_back(fmt::format(
            "this format cannot hold the description, level order or method of {}; GraphML can", cited(detailed)));
    }
    if (!retyped.empty()) warnings.push_back(fmt::format("this format holds {} only as text", cited(retyped)));
}

void warn_of_columns(const Network& network, Domain domain, const std::vector<ColumnPtr>& kept, Notes& warnings) {
    std::vector<std::string> lost;
    for (const ColumnPtr& column : network.table(domain).columns()) {
        if (std::find(kept.begin(), kept.end(), column) == kept.end()) lost.push_back(column->name);
    }
    if (lost.empty()) return;
    warnings.push_back(fmt::format("this format cannot hold {}: {}",
                                   counted(lost.size(), domain == Domain::Nodes ? "node attribute" : "link attribute"),
                                   cited(lost)));
}

}  // namespace io
}  // namespace tessera
