#include "app/panels/option_widgets.hpp"

#include <algorithm>

namespace tessera {

void show_option(Ui& ui, const char* label, std::string& value, const std::vector<std::string>& names, const char* none,
                 const char* help) {
    if (std::ranges::count(names, value) == 0) value = names.empty() ? "" : names[0];
    if (names.size() < 2 && value.empty()) return;
    ui.choose(label, value, names, none);
    ui.tip(help);
}

std::vector<std::string> weight_names(const Network& network) {
    std::vector<std::string> names{""};
    for (const ColumnPtr& column : network.link_table.columns()) {
        if (column->quantitative() && column->type != ColumnType::Date) names.push_back(column->name);
    }
    return names;
}

void ParameterValues::reset(std::span<const MeasureParameter> parameters) {
    parameters_ = parameters;
    values_.clear();
    for (const MeasureParameter& parameter : parameters) values_.push_back(parameter.initial);
}

void ParameterValues::show(Ui& ui) {
    for (std::size_t i = 0; i < values_.size(); ++i) {
        const MeasureParameter& parameter = parameters_[i];
        const std::string label(parameter.name);
        double& value = values_[i];
        if (parameter.choices.empty()) {
            ImGui::InputDouble(label.c_str(), &value,
                               parameter.whole || parameter.initial > 10          ? 1
                               : parameter.initial > 0 && parameter.initial < 0.1 ? 0.001
                                                                                  : 0.05,
                               0, "%.10g");
            value = std::clamp(parameter.whole ? std::round(value) : std::round(value * 1e9) / 1e9, parameter.lowest,
                               parameter.highest);
        } else {
            const std::vector<std::string> choices(parameter.choices.begin(), parameter.choices.end());
            std::string choice = parameter.spell(value);
            if (ui.choose(label.c_str(), choice, choices))
                value = double(std::ranges::find(choices, choice) - choices.begin());
        }
        ui.tip(std::string(parameter.help));
    }
}

std::map<std::string, double, std::less<>> ParameterValues::by_name() const {
    std::map<std::string, double, std::less<>> named;
    for (std::size_t i = 0; i < values_.size(); ++i) named.emplace(parameters_[i].name, values_[i]);
    return named;
}

void ParameterValues::add_to(Action& action) const {
    for (std::size_t i = 0; i < values_.size(); ++i) {
        const MeasureParameter& parameter = parameters_[i];
        if (values_[i] == parameter.initial) continue;
        action.set(parameter.name, parameter.choices.empty() ? Value(values_[i]) : Value(parameter.spell(values_[i])));
    }
}

}  // namespace tessera
