#pragma once

#include "app/panels/data_tabs.hpp"
#include "app/panels/history_panel.hpp"
#include "app/panels/layers_panel.hpp"
#include "app/panels/matrix_panel.hpp"
#include "app/panels/menu_bar.hpp"
#include "app/panels/plot_panel.hpp"
#include "app/panels/presenter.hpp"
#include "app/panels/status_bar.hpp"
#include "app/panels/time_bar.hpp"
#include "app/panels/toolbar.hpp"
#include "app/window/input_queue.hpp"

namespace tessera {

/// All panels in their places. It draws into any GL surface, and knows nothing of the window system.
class Application {
public:
    /// `wake` is called from any thread when a frame is needed.
    Application(std::uint64_t seed, std::function<void()> wake);
    ~Application();
    Application(const Application&) = delete;
    Application& operator=(const Application&) = delete;

    /// Draws one frame at `time`, in seconds. Returns the seconds until the next is needed, if nothing happens.
    double frame(const Surface& screen, float pixel, double time);
    /// Nothing is left to read, compute, move or draw.
    bool settled();
    /// The state and the places of the widgets, as JSON, for programs that drive the window.
    std::string report();
    const PlotPanel& plot() const { return panels_.plot; }
    const MatrixPanel& matrix() const { return panels_.matrix; }

    Desk desk;
    InputQueue events;
    FileCommands files;

private:
    /// What starts afresh with each document.
    struct DocumentPanels {
        PlotPanel plot;
        MatrixPanel matrix;
        LayersPanel layers;
        HistoryPanel history;
        DataTabs tabs;
        TimeBar time;
        Presenter presenter;
    };

    /// What a document that is out of sight comes back to.
    struct Parked {
        DocumentPanels panels;
        Views views;
        Talk talk;
    };

    /// Gives the panels to the document in sight.
    void follow_tab();
    void follow_settings(float pixel);
    void show_panels();
    /// A line between panels that can be dragged. Returns how far it was.
    float splitter(const char* name, const Rect& line, bool movable);

    DocumentPanels panels_;
    std::map<std::uint64_t, Parked> parked_;  ///< By generation.
    MenuBar menu_bar_;
    Toolbar toolbar_;
    StatusBar status_bar_;
    std::uint64_t generation_ = 0;
    std::optional<double> last_time_;
    int frames_owed_ = 0;
    std::ptrdiff_t pauses_ = 0;  ///< A driver presses Pause to learn that all its earlier input has arrived.
};

}  // namespace tessera
