#pragma once

#include "app/panels/option_widgets.hpp"

namespace tessera {

/// The Analyze menu and its dialogs, all made from the catalogue of measures.
class AnalyzeDialog {
public:
    void show_menu(Desk& desk);
    void show(Desk& desk);

private:
    void choose(const Measure& measure);
    void show_measures(Ui& ui, float footer);
    void show_options(Desk& desk);
    Action action() const;
    void show_measure_dialog(Desk& desk);
    void show_compare_dialog(Desk& desk);

    bool open_ = false;
    std::string search_;
    const Measure* measure_ = nullptr;
    bool of_links_ = false;
    std::string length_;
    std::string strength_;
    std::string normalize_ = "none";
    std::string layer_;
    std::string relation_;
    bool unconfirmed_ = false;
    bool everywhere_ = false;
    ParameterValues parameters_;

    bool compare_open_ = false;
    std::set<std::string> compared_{"degree", "betweenness", "closeness", "pagerank"};
};

}  // namespace tessera
