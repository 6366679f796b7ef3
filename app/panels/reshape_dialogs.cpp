#include "app/panels/reshape_dialogs.hpp"

#include <algorithm>

#include "analysis/transform/contraction.hpp"
#include "analysis/transform/projection.hpp"
#include "app/panels/option_widgets.hpp"

namespace tessera {

struct ReshapeDialogs::Form {
    const char* verb;
    const char* title;
    const char* button;
    const char* meaning;
    void (ReshapeDialogs::*ask)(Desk&);
    bool makes_another = false;  ///< The result is another kind of network, which deserves a tab.
};

namespace {

constexpr std::array<const char*, merge_rule_names.size()> merge_rule_words{"Distinguish: keep apart",
                                                                            "Ignore: empty if they differ",
                                                                            "First",
                                                                            "Commonest",
                                                                            "Sum",
                                                                            "Mean",
                                                                            "Minimum",
                                                                            "Maximum",
                                                                            "Range, from least to greatest",
                                                                            "List of all values",
                                                                            "Drop the attribute"};
constexpr std::array<const char*, mode_side_names.size()> mode_side_words{
    "the links' sources", "the links' targets", "the half with the first node", "the other half"};
constexpr std::array<const char*, classless_names.size()> classless_words{"form one group", "stay as they are",
                                                                          "are dropped"};

void unset_field(Action& action, std::string_view name) {
    std::erase_if(action.fields, [&](const auto& field) { return field.first == name; });
}

/// A list after its label, so that the two read as a sentence.
bool choose_after(Ui& ui, const char* label, std::string& choice, const std::vector<std::string>& options,
                  const char* none = "") {
    ImGui::AlignTextToFramePadding();
    ui.text(label);
    ImGui::SameLine(ui.px(210));
    ImGui::SetNextItemWidth(-1);
    return ui.choose((std::string("##") + label).c_str(), choice, options, none);
}

/// A list of `words` for a field that holds one of `names`, the first by default.
void ask_word(Ui& ui, Action& action, const char* field, const char* label, std::span<const std::string_view> names,
              std::span<const char* const> words) {
    const std::vector<std::string> options(words.begin(), words.end());
    std::string choice = options[action.choice(field, names, std::size_t{0})];
    if (choose_after(ui, label, choice, options))
        action.set(field, names[static_cast<std::size_t>(std::ranges::find(options, choice) - options.begin())]);
}

bool parts_nodes(const Column& column) {
    return column.type == ColumnType::Category || column.type == ColumnType::Boolean ||
           column.type == ColumnType::Integer;
}

/// Categories come first, as the likeliest partitions, and the coarsest first of all.
std::vector<std::string> partition_names(const Network& network) {
    std::vector<std::string> names;
    const ColumnPtr labels = label_column(network);
    for (const ColumnPtr& column : network.node_table.columns()) {
        const auto differs = [&](double value) { return !std::isnan(value) && value != column->values[0]; };
        if (column->type == ColumnType::Category && column != labels && std::ranges::any_of(column->values, differs))
            names.push_back(column->name);
    }
    std::ranges::stable_sort(names, {},
                             [&](const std::string& name) { return network.node_table.find(name)->levels.size(); });
    if (!network.node_table.find("community")) names.emplace_back("community");
    for (const ColumnPtr& column : network.node_table.columns()) {
        if (std::ranges::count(names, column->name) == 0 && (!column->provenance || parts_nodes(*column)))
            names.push_back(column->name);
    }
    return names;
}

/// The partition that colours the plot, if one does.
std::string likely_partition(const Exploration& now) {
    for (const auto& [channel, mapping] : now.style) {
        const ColumnPtr column = now.network.node_table.find(mapping.attribute);
        if (channel == Channel::Color && column && column->type == ColumnType::Category) return column->name;
    }
    return partition_names(now.network)[0];
}

}  // namespace

std::span<const ReshapeDialogs::Form> ReshapeDialogs::forms() {
    static constexpr Form all[] = {
        {"merge_links", "Merge links", "Merge",
         "Several links between the same two nodes become one, whose multiplicity says how many they were.",
         &ReshapeDialogs::ask_merge_links},
        {"split_links", "Split links", "Split", "A link becomes several, each with a copy of its attributes.",
         &ReshapeDialogs::ask_split_links},
        {"merge_nodes", "Merge duplicate nodes", "Merge",
         "Nodes that are really the same become one, which gets all their links. Gaps in its attributes are filled "
         "from the duplicates.",
         &ReshapeDialogs::ask_merge_nodes},
        {"project", "Project to one mode", "Project",
         "Keeps one kind of node, such as authors, and links those that share a node of the other kind, such as a "
         "paper. Each link carries the attributes of that shared event.",
         &ReshapeDialogs::ask_project, true},
        {"quotient", "Collapse groups", "Collapse",
         "Each group of nodes becomes one node, and the links between two groups become one link: the quotient graph.",
         &ReshapeDialogs::ask_quotient, true},
    };
    return all;
}

void ReshapeDialogs::show_items(Desk& desk) {
    ImGui::Separator();
    for (const Form& form : forms()) {
        const std::string label = std::string(form.title) + "…";
        if (desk.ui.command(label.c_str(), nullptr, false, desk.now.network.node_count() > 0)) open(desk, form);
        desk.ui.tip(form.meaning);
    }
}

void ReshapeDialogs::open(Desk& desk, const Form& form) {
    const Network& network = desk.now.network;
    form_ = &form;
    action_ = {form.verb};
    rules_.clear();
    trial_ = nullptr;
    if (action_.verb == "split_links") action_.set("direction", network.direction() != Direction::Directed);
    if (action_.verb == "quotient") action_.set("by", likely_partition(desk.now));
    if (action_.verb == "project") guess_modes(desk);
    if (action_.verb == "merge_nodes") {
        const ColumnPtr labels = label_column(network);
        action_.fields = {{"by", labels ? labels->name : "id"}, {"loosely", true}};
    }
}

void ReshapeDialogs::guess_modes(Desk& desk) {
    action_.set("side", mode_side_names[0]);
    guessing_ = desk.work().start_for_document(
        "Looking for two modes",
        [this, network = desk.now.network, asked = action_](Progress&) -> Jobs::Finish {
            return [=, this, mode = guess_mode(network).value_or(ModeChoice{.side = ModeSide::First})] {
                guessing_ = nullptr;
                if (action_ != asked) return;
                action_.fields = {{"by", mode.by}, {"keep", mode.value}};
                if (mode.by.empty()) action_.fields = {{"side", mode_side_names[static_cast<std::size_t>(mode.side)]}};
                list_modes(network);
            };
        },
        true);
}

void ReshapeDialogs::list_modes(const Network& network) {
    constexpr std::size_t most_modes = 50;
    modes_.clear();
    const ColumnPtr column = network.node_table.find(action_.text("by", ""));
    if (!column) return;
    for (const NodeIndex node : merging::rows_by_value(*column).source) {
        if (modes_.size() < most_modes) modes_.push_back(column->text(node));
    }
}

void ReshapeDialogs::ask_flag(Ui& ui, const char* field, bool usual, const char* label, const char* help) {
    bool on = action_.flag(field, usual);
    if (ImGui::Checkbox(label, &on)) action_.set(field, on);
    ui.mark(std::string("flag:") + field);
    ui.tip(help);
}

bool ReshapeDialogs::ask_text(Ui& ui, const char* field, const char* label, const std::vector<std::string>& options,
                              const char* none) {
    std::string choice = action_.text(field, "");
    if (!choose_after(ui, label, choice, options, none)) return false;
    choice.empty() ? unset_field(action_, field) : action_.set(field, choice);
    return true;
}

void ReshapeDialogs::ask_layer(Desk& desk, const char* label, const char* none) {
    std::vector<std::string> names{""};
    for (const Layer& layer : desk.now.layers) {
        if (!layer.empty()) names.push_back(layer.name);
    }
    if (names.size() > 1) ask_text(desk.ui, "query", label, names, none);
}

void ReshapeDialogs::ask_rules(Desk& desk, std::initializer_list<std::pair<Domain, Merged>> tables) {
    Ui& ui = desk.ui;
    std::vector<std::tuple<ColumnPtr, Domain, Merged>> rows;
    for (const auto& [domain, what] : tables) {
        for (const ColumnPtr& column : desk.now.network.table(domain).columns()) {
            const bool settled = what == Merged::Links        ? column->name == "multiplicity"
                                 : what == Merged::ClassNodes ? column->name == action_.text("by", "")
                                                              : false;
            if (!column->provenance && !settled) rows.emplace_back(column, domain, what);
        }
    }
    if (rows.empty()) return;
    ui.heading("Where their values differ");
    // Half a row shows that there are more.
    const float most_rows = desk.screen.size.y < ui.px(800) ? 3.5F : 6.5F;
    ImGui::BeginChild("rules", {0, ImGui::GetFrameHeightWithSpacing() * std::min(float(rows.size()), most_rows)});
    for (const auto& [column, domain, what] : rows) {
        const std::string name = attribute_name(domain, column->name);
        const MergeRule usual = usual_rule(*column, what);
        std::string choice = merge_rule_words[static_cast<std::size_t>(rules_.contains(name) ? rules_[name] : usual)];
        std::vector<std::string> options;
        for (std::size_t rule = 0; rule < merge_rule_words.size(); ++rule) {
            if (rule_suits(static_cast<MergeRule>(rule), *column, what)) options.emplace_back(merge_rule_words[rule]);
        }
        const Vec2 at = Vec2(ImGui::GetCursorScreenPos()) + Vec2(0, ImGui::GetStyle().FramePadding.y);
        ImDrawList& list = *ImGui::GetWindowDrawList();
        ui.put(list, at, tables.size() > 1 ? name : column->name, ui.palette.ink, ui.px(180));
        ui.put(list, at + ui.px(190, 0), std::string(type_name(column->type)), ui.palette.muted);
        ImGui::SetCursorPosX(ui.px(270));
        ImGui::SetNextItemWidth(-1);
        ImGui::PushID(column.get());
        if (ui.choose("##rule", choice, options))
            rules_[name] =
                static_cast<MergeRule>(std::ranges::find(merge_rule_words, choice) - merge_rule_words.begin());
        ui.landmarks["rule:" + name] = ui.landmarks["choose:##rule"];
        ImGui::PopID();
    }
    ImGui::EndChild();
}

void ReshapeDialogs::ask_merge_links(Desk& desk) {
    Ui& ui = desk.ui;
    ask_flag(ui, "parallel", true, "Repeated links become one",
             "Links of the same direction and confirmation become one.");
    ask_flag(ui, "contrary", false, "A link each way becomes an undirected link",
             "A link that is not returned stays directed.");
    ask_flag(ui, "undirected", false, "All links lose their direction, returned or not",
             "Together with the first choice, that leaves one undirected link for each pair.");
    ask_flag(
        ui, "confirmation", false, "Links that differ in confirmation become a confirmed link",
        "A confirmed link absorbs an unconfirmed one, and two unconfirmed links, one each way, confirm each other.");
    ask_layer(desk, "Only inside the layer", "all links");
    ask_rules(desk, {{Domain::Links, Merged::Links}});
}

void ReshapeDialogs::ask_split_links(Desk& desk) {
    Ui& ui = desk.ui;
    ask_flag(ui, "direction", true, "An undirected link becomes a link each way", "A loop becomes one directed loop.");
    ask_flag(ui, "confirmation", false, "An undirected, confirmed link becomes its two ends' claims",
             "A claim is an unconfirmed, directed link from the node that makes it.");
    const std::vector<std::string> counts = weight_names(desk.now.network);
    if (counts.size() > 1) {
        ask_text(ui, "copies", "Number of copies", counts, "one");
        ui.tip("A link with the value 3 becomes three links with the value 1.");
    }
    ask_layer(desk, "Only inside the layer", "all links");
}

void ReshapeDialogs::ask_merge_nodes(Desk& desk) {
    Ui& ui = desk.ui;
    std::vector<std::string> names{"id"};
    for (const ColumnPtr& column : desk.now.network.node_table.columns()) {
        if (!column->provenance && column->name != "id") names.push_back(column->name);
    }
    if (action_.has("query")) names.emplace_back();
    if (!action_.has("query") && !action_.has("by")) action_.set("by", "id");
    ask_text(ui, "by", "Merge nodes with the same", names, "anything: all become one");
    ask_layer(desk, "Only in the layer", "all nodes");
    ask_flag(ui, "loosely", false, "Ignore case and spacing", "\"Van Dyke\" is then the same as \"vandyke\".");
    ask_flag(ui, "loops", true, "Keep links between duplicates, as loops", "Otherwise they are dropped.");
    ask_rules(desk, {{Domain::Nodes, Merged::Duplicates}});
}

void ReshapeDialogs::ask_project(Desk& desk) {
    Ui& ui = desk.ui;
    std::vector<std::string> names{""};
    for (const ColumnPtr& column : desk.now.network.node_table.columns()) {
        if (!column->provenance && (parts_nodes(*column) || column->name == action_.text("by", "")))
            names.push_back(column->name);
    }
    if (names.size() > 1 && ask_text(ui, "by", "Tell the kinds apart by", names, "the links alone")) {
        list_modes(desk.now.network);
        unset_field(action_, action_.has("by") ? "side" : "keep");
        action_.has("by") ? action_.set("keep", modes_.empty() ? "" : modes_[0]) : action_.set("side", "sources");
    }
    if (action_.has("by")) {
        ask_text(ui, "keep", "Keep", modes_, "");
    } else {
        ask_word(ui, action_, "side", "Keep", mode_side_names, mode_side_words);
    }
    ask_flag(ui, "merge", false, "One link for each pair, with the number of events they share",
             "Otherwise there is a link for each pair and event, which keeps, say, each paper's year.");
}

void ReshapeDialogs::ask_quotient(Desk& desk) {
    Ui& ui = desk.ui;
    const Network& network = desk.now.network;
    if (ask_text(ui, "by", "One node for each", partition_names(network), "")) rules_.erase(action_.text("by"));
    const ColumnPtr partition = network.node_table.find(action_.text("by"));
    if (partition && partition->missing_count() > 0)
        ask_word(ui, action_, "missing", "Nodes without a value", classless_names, classless_words);
    ask_flag(ui, "loops", false, "Keep the links inside a group, as a loop", "Either way, inner_links counts them.");
    ask_rules(desk, {{Domain::Nodes, Merged::ClassNodes}, {Domain::Links, Merged::PairLinks}});
}

Action ReshapeDialogs::whole_action() const {
    Action action = action_;
    for (const auto& [name, rule] : rules_) {
        const std::string_view field = merge_rule_names[static_cast<std::size_t>(rule)];
        Value::List names = action.has(field) ? action.list(field) : Value::List{};
        names.emplace_back(name);
        action.set(field, std::move(names));
    }
    return action;
}

void ReshapeDialogs::try_out(Desk& desk, const Action& action) {
    if (trial_) trial_->progress->stop();
    trial_ = std::make_shared<Trial>(Trial{action});
    const auto work = [action, trial = trial_, now = desk.now, seed = desk.work().seed()](Progress& progress) {
        Trial found{.action = action, .done = true};
        try {
            const Exploration after =
                apply_action(now, action, {.seed = seed, .progress = &progress, .notes = &found.notes});
            found.changes = after.network.structure != now.network.structure;
        } catch (const InputError& refusal) {
            found.notes = {std::string(refusal.what()) + '.'};
            found.notes[0][0] = static_cast<char>(std::toupper(found.notes[0][0]));
            found.refused = true;
        }
        return Jobs::Finish([trial, found]() mutable {
            found.progress = trial->progress;
            *trial = std::move(found);
        });
    };
    trial_->progress = desk.work().start_for_document("Trying it out", work, true);
}

void ReshapeDialogs::show_outcome(Ui& ui) const {
    ImGui::Dummy(ui.px(0, 2));
    ImGui::Separator();
    // Its height is fixed, so that the buttons stay under the pointer.
    ImGui::BeginChild("outcome", {0, ui.px(112)});
    if (!trial_ || !trial_->done) {
        ui.text("Counting…", ui.palette.muted);
    } else {
        for (const std::string& note : trial_->notes) {
            const bool first = &note == trial_->notes.data();
            trial_->refused ? ui.wrapped(note, ui.palette.warning)
            : first         ? ui.text(note, ui.palette.ink, true)
                            : ui.wrapped(note, ui.palette.muted);
        }
    }
    ImGui::EndChild();
    if (trial_ && trial_->done && !trial_->notes.empty()) ui.mark("outcome:" + trial_->notes[0]);
}

void ReshapeDialogs::show(Desk& desk) {
    if (!form_) return;
    Ui& ui = desk.ui;
    bool open = true;
    if (ui.begin_dialog(form_->title, {580, 0}, open)) {
        ui.wrapped(form_->meaning, ui.palette.muted);
        ImGui::Dummy(ui.px(0, 2));
        (this->*form_->ask)(desk);
        const Action action = whole_action();
        if (!guessing_ && (!trial_ || trial_->action != action)) try_out(desk, action);
        show_outcome(ui);
        const bool chosen = ui.button(form_->button, true, trial_ && (!trial_->done || trial_->changes));
        ImGui::SameLine();
        open = !ui.button("Cancel") && !chosen;
        if (form_->makes_another) {
            ImGui::SameLine(0, ui.px(20));
            ImGui::Checkbox("In a new tab", &new_tab_);
            ui.mark("flag:new tab");
        }
        if (!open) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
        if (chosen && form_->makes_another && new_tab_) desk.tabs.duplicate();
        if (chosen) desk.dispatch(action);
    }
    if (open) return;
    if (trial_) trial_->progress->stop();
    if (guessing_) std::exchange(guessing_, nullptr)->stop();
    form_ = nullptr;
    trial_ = nullptr;
}

}  // namespace tessera
