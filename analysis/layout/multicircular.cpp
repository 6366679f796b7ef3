// The multi-circular drawing (Baur 2008, 6.4 and 7.2).
#include <fmt/core.h>

#include "analysis/graph/text.hpp"
#include "analysis/layout/circles.hpp"
#include "analysis/layout/methods.hpp"
#include "analysis/layout/routes.hpp"
#include "analysis/layout/stress.hpp"

namespace tessera::layout {
namespace {

/// Lengths are in a unit that puts the nodes of a large circle about 1 apart.
class Multicircular {
public:
    explicit Multicircular(Request& request)
        : request_(request),
          graph_(request.network.node_count(),
                 ties_of(request.network, request.link_values(request.options.strength))) {
        form_circles();
        place_circles();
        order_circles();
        lay_lanes();
    }

    Layout drawing() const {
        Positions positions;
        for (NodeIndex node = 0; node < graph_.node_count(); ++node) {
            const NodeIndex own = circle_of_[node];
            const double angle = circles_[own].angle(member_[node]) * full_turn;
            positions.x.push_back(centres_.x[own] + unit_ * radius(own) * std::cos(angle));
            positions.y.push_back(centres_.y[own] + unit_ * radius(own) * std::sin(angle));
        }
        LayoutGuides guides;
        for (NodeIndex i = 0; i < circles_.size(); ++i) {
            const double x = centres_.x[i], y = centres_.y[i], size = unit_ * radius(i);
            guides.ellipses.push_back({x, y, size, size, names_[i], x, y + unit_ * rim(i)});
        }
        guides.routes =
            collect_routes(request_.network, request_.progress, [&](LinkIndex link) { return route(link); });
        Layout result = layout_of(std::move(positions));
        result.guides = std::move(guides);
        return result;
    }

private:
    double radius(NodeIndex circle) const {
        return 0.5 + static_cast<double>(circles_[circle].members.size()) / full_turn;
    }
    /// The ties to other circles wind between the radius and the rim.
    double rim(NodeIndex circle) const { return 1.35 * radius(circle) + 0.5; }
    Point centre(NodeIndex circle) const {
        return {static_cast<float>(centres_.x[circle]), static_cast<float>(centres_.y[circle])};
    }
    double port(NodeIndex from, NodeIndex to) const {
        return std::atan2(centres_.y[to] - centres_.y[from], centres_.x[to] - centres_.x[from]) / full_turn;
    }
    Spoke spoke(NodeIndex node, NodeIndex far, float weight = 1) const {
        return {member_[node], circle_of_[far], member_[far],
                static_cast<float>(port(circle_of_[node], circle_of_[far])), weight};
    }

    void form_circles() {
        const Column& by = *request_.options.by;
        std::map<std::string, NodeIndex> numbers;
        for (NodeIndex node = 0; node < graph_.node_count(); ++node) {
            const auto [entry, added] = numbers.emplace(by.text(node), circles_.size());
            if (added) {
                circles_.emplace_back();
                names_.push_back(by.missing(node) ? "missing" : by.readable(node));
            }
            circle_of_.push_back(entry->second);
            member_.push_back(static_cast<NodeIndex>(circles_[entry->second].members.size()));
            circles_[entry->second].members.push_back(node);
        }
        std::vector<Tie> between;
        for (const Tie& tie : graph_.ties) between.push_back({circle_of_[tie.a], circle_of_[tie.b]});
        quotient_ = TieGraph(circles_.size(), std::move(between));
    }

    /// Each centre is the centroid of its members, and the unit is the one in which they would be on their circles.
    bool centres_from_start() {
        const Positions& start = request_.options.start;
        double spread = 0, natural = 0;
        for (NodeIndex i = 0; i < circles_.size() && !start.empty(); ++i) {
            std::vector<NodeIndex> known = circles_[i].members;
            std::erase_if(known, [&](NodeIndex node) { return !start.has(node); });
            double x = 0, y = 0;
            for (const NodeIndex node : known) {
                x += start.x[node] / static_cast<double>(known.size());
                y += start.y[node] / static_cast<double>(known.size());
            }
            centres_.x.push_back(x);
            centres_.y.push_back(y);
            if (known.size() < 2) continue;
            for (const NodeIndex node : known) spread += std::hypot(start.x[node] - x, start.y[node] - y);
            natural += radius(i) * static_cast<double>(known.size());
        }
        if (std::isnormal(spread / natural)) unit_ = spread / natural;
        for (NodeIndex i = 0; i < centres_.size(); ++i) {
            // A lone member sits on its circle, not at the centre.
            if (circles_[i].members.size() == 1) centres_.y[i] -= unit_ * radius(i);
        }
        return !start.empty();
    }

    /// On one ring no bundle runs far through a circle, however dense the quotient graph.
    void centres_on_ring() {
        Effort effort{request_.progress, 5e7};
        const Ring ring = ring_by_blocks(quotient_, request_.options.seed, effort);
        double length = 0, passed = 0;
        for (const NodeIndex i : ring.order) length += 2.3 * rim(i);
        centres_.x.resize(circles_.size());
        centres_.y.resize(circles_.size());
        for (const NodeIndex i : ring.order) {
            const Point way = on_circle((passed + 1.15 * rim(i)) / length);
            centres_.x[i] = way.x * (length / full_turn + rim(i));
            centres_.y[i] = way.y * (length / full_turn + rim(i));
            passed += 2.3 * rim(i);
        }
    }

    void centres_by_stress() {
        Structure structure{names_};
        PieceOptions options{.to_scale = true, .seed = request_.options.seed};
        double mean = 0;
        for (NodeIndex i = 0; i < circles_.size(); ++i) mean += 3.5 * rim(i) / static_cast<double>(circles_.size());
        for (const Tie& tie : quotient_.ties) {
            structure.links.push_back({tie.a, tie.b});
            options.lengths.push_back(static_cast<float>(1.75 * (rim(tie.a) + rim(tie.b)) / mean));
        }
        const auto draw = [](const Piece& piece, Progress& progress) {
            return stress_points(piece, piece.nodes.size() <= full_stress_nodes, {}, progress);
        };
        centres_ =
            positions_of(draw_in_pieces(make_network(std::move(structure)), options, request_.progress, draw), mean);
    }

    void place_circles() {
        const std::string way = request_.choice("centres");
        const std::size_t count = circles_.size();
        const bool dense = 4 * quotient_.ties.size() > count * (count - 1) && count > 3;
        if (!centres_from_start()) way == "ring" || (way == "auto" && dense) ? centres_on_ring() : centres_by_stress();
        std::vector<double> rims;
        for (NodeIndex i = 0; i < count; ++i) rims.push_back(1.1 * unit_ * rim(i));
        centres_ = remove_overlaps(std::move(centres_), rims, request_.progress);
    }

    void order_circles() {
        Effort effort{request_.progress, 1.2e9}, alone{request_.progress, 1e8};
        for (Circle& circle : circles_) {
            std::vector<Tie> chords;
            for (const NodeIndex node : circle.members) {
                graph_.visit(node, [&](NodeIndex other, float weight) {
                    if (circle_of_[other] != circle_of_[node])
                        return circle.spokes.push_back(spoke(node, other, weight));
                    if (node < other) chords.push_back({member_[node], member_[other], weight});
                });
            }
            circle.chords = TieGraph(circle.members.size(), std::move(chords));
            circle.ring = ring_by_blocks(circle.chords, request_.options.seed, alone);
            face_ports(circle);
            if (circle.members.size() == 1) circle.rotation = 0.25;
        }
        if (request_.choice("order") == "barycentre") return;
        if (const auto crossings = sift_circles(circles_, effort); crossings && crossings->first > 0) {
            request_.note(fmt::format("Sifting took the crossings in and around the circles from {} to {}.",
                                      readable_number(std::round(crossings->first)),
                                      readable_number(std::round(crossings->second))));
        }
        if (effort.exhausted()) request_.note(std::string(exhausted_note));
    }

    /// Gives the ties of each bundle parallel lanes, in the order that adds no crossing.
    void lay_lanes() {
        std::vector<std::tuple<NodeIndex, NodeIndex, float, LinkIndex>> sorted;
        for (LinkIndex i = 0; i < graph_.ties.size(); ++i) {
            auto [a, b, weight] = graph_.ties[i];
            if (circle_of_[a] == circle_of_[b]) continue;
            if (circle_of_[a] > circle_of_[b]) std::swap(a, b);
            const Winding winding = winding_of(circles_, circles_[circle_of_[a]], spoke(a, b));
            sorted.emplace_back(circle_of_[a], circle_of_[b], winding.here - winding.there, i);
        }
        std::ranges::sort(sorted);
        lanes_.resize(graph_.ties.size());
        // One spacing serves all bundles, so that width shows their size, but none is wider than its circles.
        const double spacing =
            std::min(0.3, 0.5 * static_cast<double>(graph_.node_count()) / static_cast<double>(sorted.size() + 1));
        auto next = sorted.begin();
        for (const Tie& bundle : quotient_.ties) {
            const double count = bundle.weight,
                         gap = std::min(spacing, std::min(radius(bundle.a), radius(bundle.b)) / count);
            for (double lane = 0.5 - count / 2; lane < count / 2; ++lane) lanes_[std::get<3>(*next++)] = lane * gap;
        }
    }

    /// From the node out around its circle to the rim, where its lane begins. `lane` is to the left of the bundle's
    /// axis.
    Points spiral(NodeIndex node, NodeIndex far, double lane) const {
        const NodeIndex own = circle_of_[node];
        const double axis = port(own, circle_of_[far]), from = wrapped(circles_[own].angle(member_[node]) - axis);
        const double to = std::asin(lane / rim(own)) / full_turn;
        // All spirals have their points at the same radii, so two cross only where their order changes.
        const int steps = graph_.ties.size() > 100'000 ? 5 : graph_.ties.size() > 5000 ? 10 : 20;
        Points points;
        for (int step = 0; step <= steps; ++step) {
            const double t = static_cast<double>(step) / steps;
            // Rising fast at first lifts the tie clear of the nodes that it passes.
            const double out =
                std::lerp(radius(own), rim(own), 0.45 * std::sqrt(t) + 0.3 * t + (step == steps ? 0.25 : 0));
            points.push_back(centre(own) + on_circle(axis + std::lerp(from, to, t)) * static_cast<float>(unit_ * out));
        }
        return points;
    }

    Points route(LinkIndex index) const {
        const Link link = request_.network.links()[index];
        if (circle_of_[link.source] == circle_of_[link.target]) return {};
        const auto around = graph_.around(link.source);
        const double lane =
            lanes_[graph_.links_of(link.source)[std::ranges::lower_bound(around, link.target) - around.begin()]];
        const double left = circle_of_[link.source] < circle_of_[link.target] ? lane : -lane;
        Points out = spiral(link.source, link.target, left), in = spiral(link.target, link.source, -left);
        const Points middle =
            rounded({out.end()[-2], out.back(), in.back(), in.end()[-2]}, static_cast<float>(unit_ * 3), 3);
        out.resize(out.size() - 2);
        out.insert(out.end(), middle.begin(), middle.end());
        out.insert(out.end(), in.rbegin() + 2, in.rend());
        return out;
    }

    Request& request_;
    TieGraph graph_;
    TieGraph quotient_;
    std::vector<Circle> circles_;
    std::vector<std::string> names_;
    std::vector<NodeIndex> circle_of_;
    std::vector<NodeIndex> member_;  ///< Each node's position among its circle's members.
    Positions centres_;
    double unit_ = 1;
    std::vector<double> lanes_;  ///< By tie, as seen from the circle with the lower number.
};

}  // namespace

Layout multicircular_layout(Request& request) {
    return Multicircular(request).drawing();
}

}  // namespace tessera::layout
