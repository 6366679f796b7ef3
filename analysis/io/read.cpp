#include "analysis/io/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstring>
#include <filesystem>

#include "analysis/graph/text.hpp"
#include "analysis/io/finish.hpp"
#include "analysis/io/limits.hpp"
#include "analysis/io/readers.hpp"
#include "analysis/io/values.hpp"

namespace tessera {

using namespace io;

InputFile load_file(const std::string& path) {
    const bool piped = path == "-";
    InputFile file{piped ? "standard input" : path, {}};
    const std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(piped ? nullptr : std::fopen(path.c_str(), "rb"),
                                                                 std::fclose);
    std::FILE* const stream = piped ? stdin : opened.get();
    if (!stream) throw InputError(path, 0, fmt::format("cannot be opened: {}", std::strerror(errno)));
    const auto check_size = [&](std::size_t size) {
        if (size > limit::bytes) throw InputError(file.name, 0, "this is over the limit of 2 GiB for a file");
    };
    std::error_code no_size;
    if (const std::size_t size = std::filesystem::file_size(path, no_size); !piped && !no_size) {
        check_size(size);
        file.bytes.reserve(size);
    }
    char buffer[1 << 16];
    while (const std::size_t count = std::fread(buffer, 1, sizeof buffer, stream)) {
        check_size(file.bytes.size() + count);
        file.bytes.append(buffer, count);
    }
    if (std::ferror(stream)) throw InputError(file.name, 0, fmt::format("cannot be read: {}", std::strerror(errno)));
    return file;
}

Imported read_network(InputFile file, const ReadOptions& options, Progress& progress, std::optional<InputFile> nodes) {
    Imported result;
    if (!nodes && !options.nodes_path.empty()) nodes = load_file(options.nodes_path);
    Source source{std::move(file.name), std::move(file.bytes), options, progress, result.notes};
    Source node_source{nodes ? nodes->name : "", nodes ? std::move(nodes->bytes) : "", options, progress, result.notes};
    source.unpack();
    result.encoding = source.decode();
    std::optional<Sheet> node_sheet;
    if (nodes) {
        node_source.unpack();
        node_source.decode();
        node_sheet.emplace(node_source, std::make_unique<DelimitedRows>(node_source, ""));
    }
    Draft draft(source, result);
    const std::string_view text = trimmed(source.text);
    if (text.starts_with('<')) {
        result.format = "graphml";
        read_graphml(draft);
    } else if (text.starts_with('{')) {
        result.format = "json";
        read_json(draft);
    } else {
        result.format = "csv";
        Sheet sheet(source, std::make_unique<DelimitedRows>(source, options.separator));
        if (options.source_column.empty() && kind_of(sheet) == SheetKind::Matrix) {
            read_matrix_sheet(draft, sheet);
        } else {
            read_link_sheet(draft, sheet, node_sheet ? &*node_sheet : nullptr);
        }
    }
    draft.note_nodes();
    const Joined joined = node_sheet ? join_node_sheet(draft, *node_sheet) : Joined{};
    if (draft.name.empty()) draft.name = std::filesystem::path(source.name).stem().string();
    result.network = finish(std::move(draft), joined);
    return result;
}

}  // namespace tessera
