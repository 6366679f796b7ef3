#include "analysis/layout/catalogue.hpp"

#include <array>

#include "analysis/graph/error.hpp"
#include "analysis/layout/linlog.hpp"
#include "analysis/layout/start.hpp"

namespace tessera {
namespace {

Layout layout_of_points(const layout::Points& points) {
    Layout result;
    for (const layout::Point point : points) {
        result.x.values.push_back(point.x);
        result.y.values.push_back(point.y);
    }
    return result;
}

Layout linlog_layout(const Network& network, const LayoutOptions& options, Provenance& provenance, Progress& progress) {
    const layout::Start start = layout::start_from_file(network);
    if (!start.points.empty()) provenance.parameters.emplace_back("start", start.columns);
    return layout_of_points(layout::draw_in_pieces(network, start.points, options.seed, progress, layout::linlog));
}

constexpr std::array methods{
    LayoutMethod{"linlog", "Draws tightly linked groups together, and further apart the fewer links join them.",
                 linlog_layout},
};

}  // namespace

std::span<const LayoutMethod> layout_methods() {
    return methods;
}

const LayoutMethod& layout_method(std::string_view name) {
    std::vector<std::string> known;
    for (const LayoutMethod& method : methods) {
        if (method.name == name) return method;
        known.emplace_back(method.name);
    }
    throw InputError(unknown_name_message("layout method", name, known));
}

Layout compute_layout(const Network& network, const LayoutOptions& options, Progress& progress) {
    const LayoutMethod& method = layout_method(options.method);
    progress.report(0);
    Provenance provenance{options.method, {{"seed", std::to_string(options.seed)}}};
    Layout result = method.compute(network, options, provenance, progress);
    result.x.name = "layout_x";
    result.y.name = "layout_y";
    result.x.description = result.y.description = method.meaning;
    result.x.provenance = result.y.provenance = provenance;
    progress.report(1);
    return result;
}

}  // namespace tessera
