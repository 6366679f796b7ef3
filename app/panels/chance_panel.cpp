#include "app/panels/chance_panel.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/graph/text.hpp"
#include "app/panels/option_widgets.hpp"
#include "engine/explore/layer_origin.hpp"
#include "engine/plot/chance_chart.hpp"

namespace tessera {
namespace {

// How the entries of the lists begin.
constexpr std::string_view inside_words = "links inside ", each_node_words = "each node's ", same_words = "same ";
constexpr std::array<std::size_t, 4> draw_counts{100, 200, 1000, 10'000};

std::vector<std::string> chance_questions(const Exploration& now) {
    std::vector<std::string> questions;
    for (const Layer& layer : now.layers) {
        if (!layer.empty()) questions.push_back(std::string(inside_words) + layer.name);
    }
    std::ranges::copy(chance_statistics(now.network), std::back_inserter(questions));
    for (const std::string& measure : chance_measures()) questions.push_back(std::string(each_node_words) + measure);
    return questions;
}

NullModel model_chosen(const std::string& entry) {
    return null_model_named(entry.substr(same_words.size()));
}

/// Scrolls in a space of whole lines, so that none is cut through.
void show_in_words(Ui& ui, ChanceResult result, bool current) {
    const float gap = ui.px(2), line = ImGui::GetTextLineHeight() + gap;
    const float lines = std::max(1.F, std::floor((ImGui::GetContentRegionAvail().y + gap) / line));
    ImGui::BeginChild("words", {0, lines * line - gap});
    if (ImGui::IsWindowAppearing()) ui.wake_in(0);  // The scrollbar comes a frame later.
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, Vec2(0, gap));
    for (const std::string& warning : std::exchange(result.warnings, {})) {
        ui.wrapped("Caution: " + warning + '.', ui.palette.warning);
        ui.mark("chance:caution");
    }
    ui.wrapped(result.sentence(), current ? ui.palette.ink : ui.palette.muted);
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

}  // namespace

bool ChancePanel::Asked::current(const Exploration& now) const {
    if (structure != now.network.structure || modes != now.network.node_table.find("mode")) return false;
    if (!question.inside)
        return attribute == chance_attribute(now.network, question.name) && !(attribute && attribute->stale());
    const auto found = std::ranges::find(now.layers, layer, &Layer::id);
    return found != now.layers.end() && found->members->nodes == *question.inside;
}

void ChancePanel::start(Desk& desk) {
    ChanceOptions options{.model = model_chosen(model_), .seed = desk.work().seed()};
    for (const std::size_t count : draw_counts) {
        if (counted(count, "draw") == draws_) options.draws = count;
    }
    if (question_.starts_with(each_node_words)) {
        desk.dispatch({"chance",
                       {{"measure", question_.substr(each_node_words.size())},
                        {"model", model_.substr(same_words.size())},
                        {"draws", static_cast<double>(options.draws)},
                        {"plot", true}}});
        return;
    }
    const Network& network = desk.now.network;
    Asked asked{{question_}, network.structure, chance_attribute(network, question_), network.node_table.find("mode")};
    for (const Layer& layer : desk.now.layers) {
        if (question_ != std::string(inside_words) + layer.name) continue;
        asked.question.inside = layer.members->nodes;
        asked.question.chosen_by_links = layer_origin(desk.now, layer).by_links;
        asked.layer = layer.id;
    }
    const auto work = [answer = answer_, asked, network, options](Progress& progress) -> Jobs::Finish {
        const ChanceResult found = compare_with_chance(network, {&asked.question, 1}, options, progress)[0];
        return [answer, asked, found] { *answer = {asked, found}; };
    };
    job_ = desk.work().start_for_document("random networks", work, true);
}

void ChancePanel::suggest_question(const Exploration& now, const std::vector<std::string>& questions) {
    if (question_chosen_ && std::ranges::count(questions, question_) > 0) return;
    question_chosen_ = false;
    const Layer* layer = now.active();
    question_ = layer && !layer->empty() ? std::string(inside_words) + layer->name : "transitivity";
}

void ChancePanel::show_controls(Desk& desk) {
    Ui& ui = desk.ui;
    std::vector<std::string> models, counts;
    for (const std::string_view name : null_model_names) models.push_back(fmt::format("{}{}", same_words, name));
    for (const std::size_t count : draw_counts) counts.push_back(counted(count, "draw"));
    const float gap = ui.px(5);
    const auto list = [&](const char* label, float width, std::string& value, const std::vector<std::string>& entries,
                          const char* help) {
        ImGui::SetNextItemWidth(width);
        show_option(ui, label, value, entries, "", help);
        ImGui::SameLine(0, gap);
    };
    const std::vector<std::string> questions = chance_questions(desk.now);
    suggest_question(desk.now, questions);
    const std::string suggested = question_;
    const std::string meaning(null_model_meanings[static_cast<std::size_t>(model_chosen(model_))]);
    list(
        "##question", std::max(ImGui::GetContentRegionAvail().x - ui.px(352), ui.px(90)), question_, questions,
        "What to compare: the linked pairs inside a layer, a statistic of the Network tab, or each node's centrality.");
    question_chosen_ |= question_ != suggested;
    list("##model", ui.px(130), model_, models,
         ("What the random networks have in common with this one.\n" + meaning).c_str());
    list("##draws", ui.px(122), draws_, counts, "How many random networks. More of them can show a smaller p.");
    if (const auto job = job_.lock(); job && !job->stopping()) {
        if (ui.button("Stop")) job->stop();
        ImGui::ProgressBar(static_cast<float>(job->share()), {-1, ui.px(4)}, "");
        ui.wake_in(0.1);
    } else if (ui.button(question_.starts_with(each_node_words) ? "Add axis" : "Compare")) {
        start(desk);
    }
    if (answer_->result) return;  // The answer needs the room.
    ui.text(meaning, ui.palette.muted);
    ui.tip(meaning);
}

void ChancePanel::show_answer(Desk& desk, bool current) {
    Ui& ui = desk.ui;
    const ChanceResult& result = *answer_->result;
    const Standing& standing = result.standing;
    if (ui.tool("chance:copy", Icon::None, "Copy", true, "Copy a sentence for a paper:\n" + result.sentence())) {
        ImGui::SetClipboardText(((current ? "" : "(Out of date.) ") + result.sentence()).c_str());
        desk.work().say("Copied the result as a sentence");
    }
    ImGui::SameLine();
    ImGui::AlignTextToFramePadding();
    if (current) {
        ui.text(standing.verdict() + "  " + standing.figures(), ui.palette.ink, true);
        ui.mark("chance:" + standing.verdict());
        ui.tip(
            fmt::format("z is the distance from the draws' mean, in standard deviations. p is two-sided: how often "
                        "chance gives a value as extreme.\nOne-sided: {:.2g} for as high, {:.2g} for as low.",
                        standing.p_greater, standing.p_less));
    } else {
        ui.text("Out of date: the data has changed. Compare again.", ui.palette.warning, true);
        ui.mark("chance:out of date");
    }
    show_in_words(ui, result, current);
}

void ChancePanel::show(Desk& desk, const Rect& rect) {
    Ui& ui = desk.ui;
    const float split = rect.low.x + std::min(std::clamp(rect.size().x * 0.58F, ui.px(520), ui.px(660)), rect.size().x);
    const ColumnPtr modes = answer_->result ? answer_->result->modes : nullptr;
    const bool current = answer_->result && answer_->asked.current(desk.now) &&
                         (!modes || modes == desk.now.network.node_table.find(modes->name));
    ui.begin_panel("chance", {rect.low, {split, rect.high.y}}, ui.px(14, 6));
    show_controls(desk);
    ImGui::BeginChild("answer");
    const bool each_node = question_.starts_with(each_node_words);
    if (each_node) {
        ui.wrapped(
            "Adds each node's z-score as an axis: how many standard deviations its value lies above its own "
            "mean in the random networks. Among many nodes, a few pass 2 by chance alone.");
    } else if (answer_->result) {
        show_answer(desk, current);
    } else {
        ui.wrapped("Is it more than chance? Compare measures many random networks, and shows where this one stands.");
    }
    ImGui::EndChild();
    ImGui::End();
    if (each_node || !answer_->result) return;
    const Rect area{{split, rect.low.y}, rect.high};
    Drawing chart = chance_chart(*answer_->result, area, ui.palette, ui.pixel);
    if (!current) chart.box(area, ui.palette.paper.faded(0.7F));
    desk.paint(chart, Vec2(0), area);
    ui.landmarks["chance:histogram"] = area;
}

}  // namespace tessera
