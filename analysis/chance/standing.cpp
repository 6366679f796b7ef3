#include <fmt/core.h>

#include <algorithm>

#include "analysis/chance/chance.hpp"
#include "analysis/graph/text.hpp"

namespace tessera {
namespace {

/// The order of the links changes how a sum rounds, and where an iteration stops.
double rounding_of(double value) {
    return 1e-9 * std::abs(value) + 1e-13;
}

}  // namespace

void Tally::add(double value) {
    if (std::isnan(value)) return;
    above_ += value > observed_ + rounding_of(observed_);
    below_ += value < observed_ - rounding_of(observed_);
    const double gap = value - mean_;
    mean_ += gap / static_cast<double>(++count_);
    squares_ += gap * (value - mean_);
}

Standing Tally::standing() const {
    Standing result{.observed = observed_, .draws = count_};
    if (count_ < 2) return result;
    const auto count = static_cast<double>(count_);
    const double sd = std::sqrt(squares_ / (count - 1));
    result.mean = mean_;
    result.sd = sd > rounding_of(mean_) ? sd : 0;
    if (std::isnan(observed_)) return result;
    result.fixed = above_ + below_ == 0;
    if (result.fixed) std::tie(result.mean, result.sd) = std::pair(observed_, 0.0);
    if (result.sd > 0) result.z = (observed_ - mean_) / sd;
    result.p_greater = static_cast<double>(1 + count_ - below_) / (1 + count);
    result.p_less = static_cast<double>(1 + count_ - above_) / (1 + count);
    result.p = std::min(1.0, 2 * std::min(result.p_greater, result.p_less));
    return result;
}

std::string Standing::verdict() const {
    constexpr double level = 0.05;
    if (std::isnan(observed)) return "Undefined in this network.";
    if (std::isnan(p)) return "Undefined in the random networks.";
    if (fixed) return "Fixed: every draw has this very value.";
    if (p <= level) return p_greater < p_less ? "Higher than chance." : "Lower than chance.";
    return 2 / static_cast<double>(1 + draws) > level ? "Too few draws to tell." : "Chance could explain it.";
}

std::string Standing::figures() const {
    if (std::isnan(p) || fixed) return {};
    return fmt::format("{}, p = {:.2g}", std::isnan(z) ? "no z as the draws do not vary" : fmt::format("z = {:.2f}", z),
                       p);
}

std::string ChanceResult::sentence() const {
    const std::string drawn = fmt::format("{} {}", readable_number(static_cast<double>(standing.draws)), ensemble);
    std::string text = fmt::format("The observed value of {}{} was ", name, counts_pairs ? ", in linked pairs," : "");
    if (std::isnan(standing.observed)) return text + "undefined.";
    text += readable_number(standing.observed);
    if (std::isnan(standing.p)) return fmt::format("{}; it was undefined in {}.", text, ensemble);
    text += standing.fixed ? fmt::format(", as in all of {} (seed {}).", drawn, seed)
                           : fmt::format(", against a mean of {} (SD {}) in {} ({}, empirical and two-sided; seed {}).",
                                         readable_number(standing.mean), readable_number(standing.sd), drawn,
                                         standing.figures(), seed);
    for (std::size_t i = 0; i < notes.size(); ++i) text += (i == 0 ? " Note: " : "; ") + notes[i];
    if (!notes.empty()) text += '.';
    for (const std::string& warning : warnings) text += " Caution: " + warning + '.';
    return text;
}

}  // namespace tessera
