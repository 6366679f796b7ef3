#pragma once

#include "analysis/layout/catalogue.hpp"
#include "app/panels/option_widgets.hpp"

namespace tessera {

/// The Layout menu and its dialog, made from the catalogue of layouts.
class LayoutMenu {
public:
    /// `scene` is the main plot.
    void show_menu(Desk& desk, const Scene* scene);
    void show_dialog(Desk& desk);

private:
    void choose(const LayoutMethod& method);
    void show_options(Desk& desk);
    Action action() const;

    bool open_ = false;
    const LayoutMethod* method_ = nullptr;
    std::string by_;
    std::string group_;
    std::string length_;
    std::string strength_;
    bool continue_ = false;
    ParameterValues parameters_;
};

}  // namespace tessera
