#include "app/panels/generate_dialog.hpp"

namespace tessera {

std::optional<Jobs::Work> GenerateDialog::show(Desk& desk) {
    Ui& ui = desk.ui;
    if (!ui.begin_dialog("Generate a network", {520, 0}, open_)) return std::nullopt;
    for (const Generator& generator : generator_catalogue()) {
        if (!ui.item(std::string(generator.title), &generator == generator_, false) && generator_) continue;
        generator_ = &generator;
        parameters_.reset(generator.parameters);
    }
    ImGui::Separator();
    ui.wrapped(std::string(generator_->meaning) + (generator_->takes_model ? " The open network is its model." : ""),
               ui.palette.muted);
    ImGui::PushItemWidth(ui.px(230));
    parameters_.show(ui);
    ImGui::InputInt("seed", &seed_);
    ImGui::PopItemWidth();
    seed_ = std::max(seed_, 0);
    if (generator_->can_be_directed) ImGui::Checkbox("Directed", &directed_);
    ImGui::Dummy(ui.px(0, 6));
    const bool chosen = ui.button("Generate", true);
    ImGui::SameLine();
    open_ = !ui.button("Cancel") && !chosen;
    if (!open_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
    if (!chosen) return std::nullopt;

    GeneratorOptions options{parameters_.by_name(), directed_ && generator_->can_be_directed,
                             static_cast<std::uint64_t>(seed_)};
    if (generator_->takes_model) options.model = desk.now.network;
    return [&desk, generator = generator_, options](Progress& progress) -> Jobs::Finish {
        Network network = generate_network(generator->name, options, progress);
        network.name = generator->title;
        return [&desk, network] { desk.tabs.open({Document(network, desk.work().seed())}, {}); };
    };
}

}  // namespace tessera
