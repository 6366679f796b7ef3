// The file commands that write something other than the work itself.
#include "analysis/graph/text.hpp"
#include "analysis/io/write.hpp"
#include "app/panels/file_commands.hpp"
#include "engine/explore/story.hpp"
#include "engine/figure/figure.hpp"
#include "engine/figure/story_export.hpp"

namespace tessera {
namespace {

void write_later(Desk& desk, const std::string& path, std::function<std::string()> bytes) {
    desk.work().write_in_background(path, [path, bytes = std::move(bytes)](Progress&) {
        write_file(path, bytes());
        return Notes{};
    });
}

}  // namespace

std::string stem_of(const Desk& desk) {
    const std::string& path = desk.work().saved_path().empty() ? desk.work().origin().path : desk.work().saved_path();
    if (path.starts_with(sample_prefix)) return path.substr(sample_prefix.size());
    return path.empty() || path == "-" ? "network" : std::filesystem::path(path).stem().string();
}

void FileCommands::export_network(Desk& desk) {
    FileDialog::Request request{"Export the network", {}, stem_of(desk)};
    for (const WritableFormat& format : writable_formats())
        request.formats.push_back({std::string(format.title), std::string(format.ending)});
    exported_layer_.clear();
    request.extras = [this, &desk] {
        std::vector<std::string> names{""};
        for (const Layer& layer : desk.now.layers) names.push_back(layer.name);
        ImGui::SetNextItemWidth(desk.ui.px(240));
        desk.ui.choose("##layer", exported_layer_, names,
                       desk.now.filters.empty() ? "The whole network" : "What the filters leave");
        ImGui::SameLine();
        desk.ui.text("with computed columns, and one for each layer", desk.ui.palette.muted);
    };
    request.chosen = [this, &desk](const std::string& path, std::size_t format) {
        desk.work().write_in_background(path, [path, format, now = desk.now, seed = desk.work().seed(),
                                               layer = exported_layer_](Progress& progress) {
            // A table has no way to say that a column is stale.
            Document copy({now}, {}, 0, seed);
            Notes notes;
            copy.refresh({.progress = &progress, .notes = &notes});
            std::ranges::copy(write_network(exported_network(copy.now(), layer), path, writable_formats()[format].name),
                              std::back_inserter(notes));
            return notes;
        });
    };
    chooser_.ask(std::move(request));
}

void FileCommands::export_figure(Desk& desk, const Scene& scene, bool matrix) {
    const auto chosen = [this, &desk, matrix](const std::string& path, std::size_t) {
        const FigureFormat format = figure_format(path).value_or(FigureFormat::Png);
        const float fine = format == FigureFormat::Png ? static_cast<float>(fineness_) : 1;
        write_later(desk, path,
                    [=, size = Vec2(glm::clamp(figure_size_, 200, 20000)), exploration = desk.now,
                     order = desk.views.matrix.names(), palette = desk.ui.palette, roll_to = roll_to_,
                     turn = Turn{.progress = roll_at_, .orthographic = desk.settings.orthographic}] {
                        if (matrix) return matrix_figure(exploration, order, {size * fine, fine}, palette, format);
                        std::optional<PlotKey> next;
                        if (!roll_to.empty())
                            (roll_to[0] == 'x' ? next.emplace(exploration.plot).x : next.emplace(exploration.plot).y) =
                                roll_to.substr(3);
                        return plot_figure(figure_scene(exploration, {size * fine, fine}, palette, next, turn), format);
                    });
    };
    roll_to_.clear();
    figure_size_ = matrix ? Vec2(1200) : glm::round(scene.size / scene.stage.pose.pixel);
    const auto extras = [this, &desk, matrix] {
        desk.ui.heading("Size");
        ImGui::SameLine();
        ImGui::SetNextItemWidth(desk.ui.px(116));
        ImGui::InputInt2("##size", &figure_size_.x);
        desk.ui.tip("Width and height. A PNG has this many pixels times its fineness.");
        ImGui::SameLine();
        ImGui::SetNextItemWidth(desk.ui.px(150));
        ImGui::SliderInt("##fine", &fineness_, 1, 16, "PNG: %d× as fine", ImGuiSliderFlags_AlwaysClamp);
        if (matrix) return;
        std::vector<std::string> rolls{""};
        for (const char* side : {"x: ", "y: "}) {
            for (const std::string& name : desk.views.matrix.names()) rolls.push_back(side + name);
        }
        ImGui::SameLine();
        ImGui::SetNextItemWidth(desk.ui.px(210));
        desk.ui.choose("##roll", roll_to_, rolls, "Not in the middle of a roll");
        if (roll_to_.empty()) return;
        ImGui::SameLine();
        ImGui::SetNextItemWidth(-1);
        ImGui::SliderFloat("##at", &roll_at_, 0, 1, "at %.2f", ImGuiSliderFlags_AlwaysClamp);
    };
    chooser_.ask({"Export a figure",
                  {{"Picture", ".png"}, {"Vector drawing", ".svg"}, {"Document", ".pdf"}},
                  stem_of(desk),
                  chosen,
                  extras});
}

void FileCommands::export_script(Desk& desk) {
    chooser_.ask(
        {"Export as a script", {{"Script", ".jsonl"}}, stem_of(desk), [&desk](const std::string& path, std::size_t) {
             write_later(desk, path, [document = desk.work().document()] { return document.script(); });
         }});
}

void FileCommands::export_story(Desk& desk) {
    const auto chosen = [&desk](const std::string& path, std::size_t) {
        const bool small = lower_case(path).ends_with(".gif");
        desk.work().write_in_background(
            path, [path, small, document = desk.work().document(), palette = desk.ui.palette](Progress& progress) {
                tessera::export_story(document, path, small ? Page{{960, 540}, 0.9F} : Page{{1920, 1080}, 1.8F},
                                      palette, {small ? 15. : 30.}, progress);
                return Notes{};
            });
    };
    chooser_.ask({"Export the story",
                  {{"Video", ".mp4"}, {"Animation", ".gif"}, {"A page a moment", ".pdf"}},
                  stem_of(desk),
                  chosen});
}

void FileCommands::save_style(Desk& desk) {
    chooser_.ask({"Save the style",
                  {{"Style", ".jsonl"}},
                  stem_of(desk) + "-style",
                  [&desk](const std::string& path, std::size_t) {
                      write_later(desk, path,
                                  [style = desk.now.style] { return action_line(style_action(style)) + '\n'; });
                  }});
}

void FileCommands::apply_style(Desk& desk) {
    const auto chosen = [&desk](const std::string& path, std::size_t) {
        try {
            const Action action = parse_action(load_file(path).bytes);
            if (action.verb != "style") throw InputError("this is no style");
            const std::size_t wanted = action.list("mappings").size();
            if (desk.dispatch(action) && desk.work().now().style.size() < wanted) {
                desk.work().say("Left out " + counted(wanted - desk.work().now().style.size(), "mapping") +
                                " whose attribute this network lacks");
            }
        } catch (const InputError& error) {
            desk.work().failures.push_back(path + ": " + error.what());
        }
    };
    chooser_.ask({.title = "Apply a saved style", .chosen = chosen});
}

}  // namespace tessera
