#include "app/panels/import_dialog.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "engine/explore/table_rows.hpp"

namespace tessera {
namespace {

using Names = std::vector<std::string>;

Names with_automatic(Names names) {
    names.insert(names.begin(), "");
    return names;
}

/// The readers end some notes with the flag that settles the matter. In the window a control does.
std::string without_flags(const std::string& note) {
    const std::size_t advice = std::min(note.rfind("; --"), note.rfind("; see --"));
    if (advice == std::string::npos) return note;
    const auto names = [&](const char* flag) { return note.find(flag, advice) != std::string::npos; };
    return note.substr(0, advice) + (names("--simplify")     ? "; the Network menu can merge them"
                                     : names("--undirected") ? "; Network › All links changes that"
                                                             : "");
}

std::string file_name(const std::string& path) {
    return std::filesystem::path(path).filename().string();
}

}  // namespace

void ImportDialog::read(Desk& desk, Origin origin, Preview preview) {
    origin_ = std::move(origin);
    preview_ = preview;
    replaced_ = desk.work().generation();
    last_import_ = {};
    result_ = nullptr;
    open_ = false;
    start_reading(desk);
}

void ImportDialog::set_node_table(Desk& desk, const std::string& path) {
    origin_.options.nodes_path = path;
    start_reading(desk);
}

void ImportDialog::start_reading(Desk& desk) {
    if (progress_) progress_->stop();
    const auto work = [this, &desk, origin = origin_, seed = desk.work().seed()](Progress& progress) -> Jobs::Finish {
        std::shared_ptr<Opened> opened;
        std::string error;
        try {
            opened = std::make_shared<Opened>(open_path(origin.path, origin.options, seed, progress));
        } catch (const InputError& failure) {
            error = without_flags(failure.what());
        } catch (const std::bad_alloc&) {
            error = origin.path + ": there is not enough memory to read it";
        }
        for (std::size_t i = 0; opened && i < opened->import.notes.size(); ++i)
            opened->import.notes[i] = without_flags(opened->import.notes[i]);
        return [this, &desk, opened, error] {
            progress_ = nullptr;
            result_ = opened;
            error_ = error;
            if (opened) last_import_ = opened->import;
            const bool choices = !last_import_.header.empty() || !last_import_.network_names.empty();
            open_ |= !opened || preview_ >= Preview::Always || (preview_ == Preview::ForTables && choices);
            if (!open_) install(desk);
        };
    };
    progress_ = desk.work().jobs().start("Reading " + file_name(origin_.path), work, true);
}

void ImportDialog::install(Desk& desk) {
    if (!origin_.path.starts_with(sample_prefix) && origin_.path != "-")
        desk.settings.remember(origin_.path, origin_.options.nodes_path);
    Opened opened = std::move(*std::exchange(result_, nullptr));
    if (preview_ == Preview::Again && replaced_ == desk.work().generation()) {
        desk.work().install(std::move(opened), origin_);
    } else {
        desk.tabs.open(std::move(opened), origin_);
    }
    desk.ui.wake_in(0);
}

bool ImportDialog::show_options(Desk& desk) {
    Ui& ui = desk.ui;
    ReadOptions& options = origin_.options;
    bool changed = false;
    int count = 0;
    const auto option = [&](const char* label, std::string& value, const Names& names, const std::string& found = "") {
        if (count++ % 4 != 0) ImGui::SameLine(0, ui.px(14));
        ImGui::BeginGroup();
        ui.put(*ImGui::GetWindowDrawList(), ImGui::GetCursorScreenPos(), label, ui.palette.muted);
        ImGui::Dummy(ui.px(0, 14));
        ImGui::SetNextItemWidth(std::floor((ImGui::GetWindowContentRegionWidth() - ui.px(42)) / 4));
        changed |= ui.choose((std::string("##") + label).c_str(), value, with_automatic(names),
                             (found.empty() ? "automatic" : found + " (found)").c_str());
        ImGui::EndGroup();
    };
    const bool table = !last_import_.header.empty();
    if (table) {
        option("Source column", options.source_column, last_import_.header, last_import_.source_column);
        option("Target column", options.target_column, last_import_.header, last_import_.target_column);
    }
    std::string direction = !options.directed ? "" : *options.directed ? "directed" : "undirected";
    constexpr std::array<const char*, 3> directions{"undirected", "directed", "mixed"};
    option("Direction", direction, {"directed", "undirected"},
           result_ && direction.empty() ? directions[std::size_t(result_->document.now().network.direction())] : "");
    options.directed = direction.empty() ? std::nullopt : std::optional(direction == "directed");
    option("Encoding", options.encoding,
           {"UTF-8", "UTF-16", "windows-1252", "windows-1250", "windows-1251", "windows-1253", "windows-1254",
            "windows-1256", "macintosh", "Shift_JIS", "GB18030", "Big5", "EUC-KR"},
           last_import_.encoding);
    option("Format", options.format, readable_formats(), last_import_.format);
    if (!last_import_.network_names.empty())
        option("Network", options.network, last_import_.network_names, last_import_.network_names[0]);
    if (table || !result_) {
        option("Separator", options.separator, {",", ";", "tab", "space", "|"});
        option("First row is a header", options.header, {"yes", "no"});
    }
    option("Decimal mark", options.decimal_mark, {"point", "comma"});
    option("Dates (day, month, year)", options.date_order, {"dmy", "mdy"});
    if (!options.nodes_path.empty()) option("Match the node table by", options.join_by, {"id", "label"});

    Names weights = options.drop_zero;
    for (const ColumnPtr& column :
         result_ ? result_->document.now().network.link_table.columns() : std::vector<ColumnPtr>{}) {
        if (column->quantitative() && std::ranges::count(column->values, 0.0) > 0 &&
            std::ranges::count(weights, column->name) == 0) {
            weights.push_back(column->name);
        }
    }
    ImGui::Dummy(ui.px(0, 2));
    changed |= ImGui::Checkbox("Drop loops and merge parallel links", &options.simplify);
    ImGui::SameLine(0, ui.px(18));
    changed |= ImGui::Checkbox("Skip broken rows", &options.skip_bad_rows);
    ui.mark("import:skip");
    if (weights.empty()) return changed;
    ImGui::SameLine(0, ui.px(18));
    if (ui.tool("import:zeros", Icon::None, "Drop links that are zero in…", !options.drop_zero.empty(),
                "A link is dropped if it is zero in all that you tick.")) {
        ImGui::OpenPopup("zeros");
    }
    if (!ImGui::BeginPopup("zeros")) return changed;
    std::ranges::sort(weights);
    for (const std::string& name : weights) {
        if (!ui.item(name, std::ranges::count(options.drop_zero, name) > 0, false)) continue;
        if (std::erase(options.drop_zero, name) == 0) options.drop_zero.push_back(name);
        changed = true;
    }
    ImGui::EndPopup();
    return changed;
}

bool ImportDialog::show_table(Desk& desk, Domain domain) {
    Ui& ui = desk.ui;
    const Network& network = result_->document.now().network;
    bool changed = false;
    ImGui::BeginChild(domain == Domain::Nodes ? "nodes" : "links", {0, ui.px(152)}, true,
                      ImGuiWindowFlags_HorizontalScrollbar);
    int index = 0;
    for (const TableColumn& column : table_columns(network, domain)) {
        if (index > 0) ImGui::SameLine(0, ui.px(10));
        ImGui::PushID(index++);
        ImGui::BeginGroup();
        const auto cell = [&](const std::string& text, bool strong) {
            ui.put(*ImGui::GetWindowDrawList(), ImGui::GetCursorScreenPos(), text, ui.palette.ink, ui.px(112), strong);
            ImGui::Dummy(ui.px(112, 14));
        };
        cell(column.name, true);
        if (column.kind == TableColumn::Kind::Attribute) {
            std::string type(type_name(column.column->type));
            ImGui::SetNextItemWidth(ui.px(112));
            if (ui.choose(("##type of " + column.name).c_str(), type,
                          {"number", "integer", "boolean", "category", "date", "text", "interval", "list"})) {
                std::erase_if(origin_.options.types,
                              [&](const std::string& one) { return one.starts_with(column.name + '='); });
                origin_.options.types.push_back(column.name + '=' + type);
                changed = true;
            }
        } else {
            ImGui::Dummy({0, ImGui::GetFrameHeight()});
        }
        for (std::uint32_t row = 0; row < std::min<std::size_t>(network.count(domain), 3); ++row)
            cell(column.text(network, row, true), false);
        ImGui::EndGroup();
        ImGui::PopID();
    }
    ImGui::EndChild();
    return changed;
}

bool ImportDialog::show(Desk& desk, bool covered) {
    Ui& ui = desk.ui;
    if (progress_ && progress_->stopping()) progress_ = nullptr;
    bool shown = open_ && !covered;
    if (!ui.begin_dialog(
            result_ || error_.empty() ? "Check the import###import" : "This file could not be read###import",
            {900, result_ ? 730 : 400}, shown)) {
        open_ &= covered;
        if (!open_ && !progress_) result_ = nullptr;
        return false;
    }
    ImGui::BeginChild("body", {0, -ImGui::GetFrameHeightWithSpacing() - ui.px(6)});
    if (!error_.empty()) ui.wrapped(error_, ui.palette.warning);
    const std::string& nodes = origin_.options.nodes_path;
    ImGui::AlignTextToFramePadding();
    ui.text(file_name(origin_.path) + (nodes.empty() ? "" : "  with  " + file_name(nodes)));
    ImGui::SameLine(0, ui.px(14));
    const bool wants_nodes = ui.button(nodes.empty() ? "Add a node table…" : "Another node table…");
    bool changed = false;
    if (!nodes.empty() && (ImGui::SameLine(), ui.button("No node table")))
        std::tie(origin_.options.nodes_path, changed) = std::pair("", true);
    if (!origin_.options.types.empty() && (ImGui::SameLine(), ui.button("Reset the types"))) {
        origin_.options.types.clear();
        changed = true;
    }
    changed |= show_options(desk);
    if (result_) {
        for (const Domain domain : {Domain::Links, Domain::Nodes}) {
            ui.heading(counted(result_->document.now().network.count(domain), domain == Domain::Nodes ? "node" : "link")
                           .c_str());
            changed |= show_table(desk, domain);
        }
        for (const std::string& note : result_->import.notes) ui.wrapped("• " + note, ui.palette.muted);
    }
    ImGui::EndChild();
    if (changed) start_reading(desk);

    const bool accepted = ui.button("Open", true, result_ && !progress_);
    ImGui::SameLine();
    const bool cancelled = ui.button("Cancel");
    if (progress_) {
        ImGui::SameLine();
        ui.text(fmt::format("Reading… {:.0f}%", 100 * progress_->share()), ui.palette.muted);
    }
    if (accepted) install(desk);
    if (cancelled && progress_) progress_->stop();
    open_ = !accepted && !cancelled;
    if (!open_ || wants_nodes) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    return wants_nodes;
}

}  // namespace tessera
