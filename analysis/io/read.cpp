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
#include "analysis/io/words.hpp"

namespace tessera {

using namespace io;

namespace {

struct Format {
    std::string_view name;
    void (*read)(Draft&) = nullptr;  ///< Null for the tables.
};

constexpr Format formats[]{{"csv"},
                           {"tsv"},
                           {"edgelist"},
                           {"matrix"},
                           {"xlsx"},
                           {"graphml", read_graphml},
                           {"gexf", read_gexf},
                           {"gml", read_gml},
                           {"pajek", read_pajek},
                           {"dl", read_dl},
                           {"vna", read_vna},
                           {"json", read_json},
                           {"mtx", read_matrix_market},
                           {"dot", read_dot},
                           {"tgf", read_tgf}};

const Format& format_named(std::string_view name) {
    for (const Format& format : formats) {
        if (format.name == name) return format;
    }
    throw UsageError(unknown_name_message("format", name, readable_formats()));
}

void check_options(const ReadOptions& options) {
    if (!options.format.empty()) format_named(options.format);
    for (const std::string& entry : options.types) parse_type_option(entry);
}

bool is_zip(const Source& source) {
    return source.text.starts_with("PK\x03\x04");
}

/// Unpacks and decodes the file, and returns its encoding.
std::string prepare(Source& source) {
    source.unpack();
    if (is_zip(source)) return "utf-8";
    constexpr std::pair<std::string_view, std::string_view> foreign[]{
        {"\xD0\xCF\x11\xE0", "this is an old or an encrypted workbook; save it as .xlsx or CSV"},
        {"nodedef>", "Tessera does not read GDF; export GEXF or GraphML"},
        {"BZh91AY", "this is packed with bzip2; unpack it first"},
        {"\xFD"
         "7zXZ",
         "this is packed with xz; unpack it first"},
        {"\x28\xB5\x2F\xFD", "this is packed with zstd; unpack it first"},
    };
    for (const auto& [mark, advice] : foreign) {
        if (source.text.starts_with(mark)) source.fail(0, advice);
    }
    std::string encoding = source.decode();
    if (trimmed(source.text).empty()) source.fail(0, "the file is empty");
    return encoding;
}

/// The format that a line near the top gives away, or "".
std::string_view format_of_line(std::string_view line, std::string_view next_line) {
    const std::string_view word = line.substr(0, line.find_first_of(" \t["));
    if (line.starts_with('*') && one_of(folded(line), "nodedata nodeproperties tiedata")) return "vna";
    if (one_of(word, "*vertices *network *partition *vector *arcs *edges")) return "pajek";
    // GML may have its whole text, with "Creator" and the like in front, on one line.
    const std::size_t graph = one_of(word, "creator version") ? line.find(" graph") + 1 : 0;
    if (!one_of(line.substr(graph, 5), "graph")) return {};
    const std::string_view rest = trimmed(line.substr(graph + 5));
    return (rest.empty() ? next_line : rest).starts_with('[') ? "gml" : "";
}

std::string_view sniffed_format(const Source& source) {
    if (is_zip(source)) return "xlsx";
    const std::string_view text = trimmed(source.text).substr(0, 1 << 16);
    const std::string start = lower_case(text.substr(0, 100));
    if (start.starts_with('<')) {
        const std::size_t gexf = std::min(text.find("<gexf"), text.find(":gexf "));
        const std::size_t graphml = std::min(text.find("<graph"), text.find(":graphml"));
        if (gexf < graphml) return "gexf";
        if (graphml != std::string_view::npos || start.starts_with("<?") || start.starts_with("<!") ||
            start.starts_with("<html"))
            return "graphml";
    }
    if ((start.starts_with('{') || start.starts_with('[')) && trimmed(text.substr(1)).find_first_of("\"{[]}/") == 0)
        return "json";
    if (start.starts_with('%') && folded(start).starts_with("matrixmarket")) return "mtx";
    if (start.starts_with("dl") && start.find_first_of(" \t\r\n,:") == 2 && lower_case(text).find('=') < 100)
        return "dl";
    if (starts_like_dot(source)) return "dot";
    if ((start.starts_with("//") || start.starts_with("/*")) && text.find("\n{") != std::string_view::npos)
        return "json";
    std::string_view line;
    for (std::size_t at = 0, lines = 0; at <= text.size() && lines < 30;) {
        const std::size_t end = std::min(text.find_first_of("\r\n", at), text.size());
        const std::string_view next = trimmed(text.substr(at, end - at));
        at = end + 1;
        if (next.empty() || next.starts_with('%') || next.starts_with('#')) continue;
        if (const std::string_view format = format_of_line(line, next); !format.empty()) return format;
        line = next;
        ++lines;
    }
    const std::string_view last = format_of_line(line, {});
    return !last.empty() ? last : starts_like_tgf(source) ? "tgf" : "csv";
}

/// Whether Pajek text is a partition or a vector.
bool holds_only_node_values(const Source& source) {
    WordLines lines(source, '%');
    while (lines.next()) {
        const bool heading = one_of(lines[0], "*vertices *partition *vector");
        if (!heading && (lines.size() > 1 || !parse_any_number(lines[0]))) return false;
    }
    return true;
}

bool titled_nodes(const Sheet& sheet) {
    const std::string title = lower_case(sheet.title());
    return one_of(folded(title), "vertices actors people persons") || title.find("node") != std::string::npos ||
           title.find("attr") != std::string::npos;
}

/// The file given as the node table.
struct NodeFile {
    Source source;
    std::optional<Sheet> sheet;  ///< Nothing for a Pajek partition or vector.

    void open() {
        prepare(source);
        const std::string_view format = sniffed_format(source);
        if (format == "csv") {
            sheet.emplace(source, std::make_unique<DelimitedRows>(source, ""));
            if (sheet->width() < 2 && !source.options.separator.empty()) {
                sheet.emplace(source, std::make_unique<DelimitedRows>(source, source.options.separator));
            }
        } else if (format == "xlsx") {
            Workbook workbook = open_workbook(source);
            if (workbook.sheets.empty()) source.fail(0, "the workbook is empty");
            const auto titled = std::find_if(workbook.sheets.begin(), workbook.sheets.end(), titled_nodes);
            sheet.emplace(std::move(titled == workbook.sheets.end() ? workbook.sheets.front() : *titled));
            if (workbook.sheets.size() > 1)
                source.note(fmt::format("nodes are read from sheet {}", cited(sheet->title())));
        } else if (format != "pajek") {
            source.fail(0,
                        fmt::format("--nodes takes a table, or a Pajek partition or vector, and this is {}", format));
        }
    }
};

void read_sheet(Draft& draft, Sheet& sheet, const Sheet* nodes) {
    const ReadOptions& options = draft.source.options;
    const bool ends_given = !options.source_column.empty() || !options.target_column.empty();
    const SheetKind kind = options.format == "matrix" && sheet.width() > 0 ? SheetKind::Matrix
                           : ends_given || options.format == "edgelist"    ? SheetKind::Links
                                                                           : kind_of(sheet);
    if (kind == SheetKind::Matrix) return read_matrix_sheet(draft, sheet);
    if (kind == SheetKind::Nodes && named_id_column(sheet.first()) && sheet.width() > 1) {
        draft.source.note("looks like a node table, which belongs after --nodes");
    }
    if (sheet.rows().separator() == ' ') draft.report.format = "edgelist";
    read_link_sheet(draft, sheet, nodes);
}

bool describes_nodes(const Sheet& sheet, const Draft& draft) {
    const std::size_t key = named_id_column(sheet.first()).value_or(0);
    const auto known = [&](const TextRow& row) { return draft.ids.find(row[key]).has_value(); };
    return kind_of(sheet) == SheetKind::Nodes && std::any_of(sheet.sample().begin(), sheet.sample().end(), known);
}

/// Reads the links of one sheet. Returns the node table to join: `nodes`, or else one of the other sheets.
Sheet* read_workbook(Draft& draft, Workbook& workbook, Sheet* nodes) {
    std::vector<Sheet*> networks, others;
    for (Sheet& sheet : workbook.sheets) {
        const bool links =
            named_end_points(sheet.first()) || one_of(folded(sheet.title()), "edges edgelist links ties");
        // A NodeXL workbook's other sheets hold only what was computed.
        const bool network = workbook.directed ? sheet.title() == "Edges"
                                               : links || (!titled_nodes(sheet) && kind_of(sheet) == SheetKind::Matrix);
        (network ? networks : others).push_back(&sheet);
    }
    if (networks.empty()) {
        if (others.empty()) draft.source.fail(0, "the workbook is empty");
        auto first = std::find_if(others.begin(), others.end(),
                                  [](const Sheet* sheet) { return !titled_nodes(*sheet) && sheet->width() > 1; });
        if (first == others.end()) first = others.begin();
        networks.push_back(*first);
        others.erase(first);
    }
    std::vector<std::string> titles;
    for (const Sheet* sheet : networks) titles.push_back(sheet->title());
    const auto titled =
        std::find_if(others.begin(), others.end(), [](const Sheet* sheet) { return titled_nodes(*sheet); });
    if (!nodes && titled != others.end()) nodes = *titled;
    draft.workbook_direction = workbook.directed;
    draft.node_values.keep_empty = draft.link_values.keep_empty = !workbook.directed;
    read_sheet(draft, *networks[draft.choose_network(titles)], nodes);

    std::vector<std::string> unread;
    for (Sheet* sheet : others) {
        if (!nodes && describes_nodes(*sheet, draft)) nodes = sheet;
        if (sheet != nodes) unread.push_back(sheet->title());
    }
    if (!unread.empty())
        draft.source.note(fmt::format("skipped {}: {}", counted(unread.size(), "sheet"), cited(unread)));
    return nodes;
}

}  // namespace

std::string_view io::prepare_and_sniff(Source& source) {
    prepare(source);
    return sniffed_format(source);
}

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
    check_options(options);
    if (!nodes && !options.nodes_path.empty()) nodes = load_file(options.nodes_path);
    Imported result;
    Source source{std::move(file.name), std::move(file.bytes), options, progress, result.notes};
    result.encoding = prepare(source);
    result.format = options.format.empty() || is_zip(source) ? sniffed_format(source) : options.format;

    NodeFile node_file{
        {nodes ? nodes->name : "", nodes ? std::move(nodes->bytes) : "", options, progress, result.notes}};
    if (nodes) node_file.open();
    Draft draft(source, result);
    Workbook workbook;
    Sheet* node_sheet = node_file.sheet ? &*node_file.sheet : nullptr;
    if (result.format == "xlsx") {
        workbook = open_workbook(source);
        node_sheet = read_workbook(draft, workbook, node_sheet);
    } else if (const Format& format = format_named(result.format); format.read) {
        format.read(draft);
    } else {
        const std::string_view implied = result.format == "tsv" ? "tab" : "";
        Sheet sheet(source,
                    std::make_unique<DelimitedRows>(source, options.separator.empty() ? implied : options.separator));
        read_sheet(draft, sheet, node_sheet);
    }
    if (result.network_names.empty() && !options.network.empty() && options.network != "1" &&
        options.network != draft.name) {
        source.fail(0, fmt::format("has no network {}: it holds only one", cited(options.network)));
    }
    draft.note_nodes();

    Joined joined;
    if (node_sheet) joined = join_node_sheet(draft, *node_sheet);
    if (nodes && !node_file.sheet) joined = join_pajek_values(draft, node_file.source);
    if (draft.name.empty() && is_utf8(source.name)) draft.name = std::filesystem::path(source.name).stem().string();
    result.network = finish(std::move(draft), joined);
    return result;
}

std::vector<std::string> readable_formats() {
    std::vector<std::string> names;
    for (const Format& format : formats) names.emplace_back(format.name);
    return names;
}

bool looks_like_node_table(const InputFile& file) {
    constexpr std::size_t start = 1 << 18;
    const ReadOptions options;
    Progress progress;
    Notes notes;
    const bool packed = file.bytes.starts_with("PK") || file.bytes.starts_with("\x1F\x8B");
    Source source{file.name, packed ? file.bytes : file.bytes.substr(0, start), options, progress, notes};
    try {
        source.unpack(start);
        if (is_zip(source)) {
            const Workbook workbook = open_workbook(source);
            return std::all_of(workbook.sheets.begin(), workbook.sheets.end(),
                               [](const Sheet& sheet) { return kind_of(sheet) == SheetKind::Nodes; });
        }
        const bool cut = source.text.size() >= start;
        source.decode();
        if (cut) source.text.resize(source.text.find_last_of("\r\n") + 1);
        const std::string_view format = sniffed_format(source);
        if (format == "pajek") return holds_only_node_values(source);
        return format == "csv" &&
               kind_of(Sheet(source, std::make_unique<DelimitedRows>(source, ""))) == SheetKind::Nodes;
    } catch (const InputError&) {
        return false;  // Reading it as a network will say what is wrong.
    }
}

}  // namespace tessera
