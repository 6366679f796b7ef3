#pragma once

#include "analysis/measures/catalogue.hpp"
#include "app/panels/desk.hpp"

namespace tessera {

/// A drop-down list that shows only if there is a choice to make. `value` is always one of `names` afterwards.
void show_option(Ui& ui, const char* label, std::string& value, const std::vector<std::string>& names, const char* none,
                 const char* help);
/// "", then the link attributes that can be a length or a strength.
std::vector<std::string> weight_names(const Network& network);

/// The values of a measure's or a layout's parameters, as the user sets them.
class ParameterValues {
public:
    void reset(std::span<const MeasureParameter> parameters);
    void show(Ui& ui);
    /// Adds a field for each that differs from its default.
    void add_to(Action& action) const;
    std::map<std::string, double, std::less<>> by_name() const;

private:
    std::span<const MeasureParameter> parameters_;
    std::vector<double> values_;
};

}  // namespace tessera
