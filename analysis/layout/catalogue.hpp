#pragma once

#include <functional>

#include "analysis/layout/adjust.hpp"
#include "analysis/layout/guides.hpp"
#include "analysis/measures/catalogue.hpp"

namespace tessera {

/// What a method needs as `LayoutOptions::by`.
enum class LayoutBy : std::uint8_t {
    Nothing,
    Score,      ///< Numbers, dates, yes/no or an ordered category.
    Partition,  ///< Any single value per node; equal values form a group.
    Group,      ///< A list, a category or yes/no; `LayoutOptions::group` picks one of its groups.
    Order,      ///< Like a score, but only the order counts.
};

using LayoutParameter = MeasureParameter;

struct LayoutOptions {
    std::string method = "linlog";
    std::uint64_t seed = 1;
    ColumnPtr by;
    std::string group;     ///< The name of a group in `by`. Empty: the largest, or "yes".
    std::string length;    ///< The link attribute that gives the links' ideal lengths.
    std::string strength;  ///< The link attribute that makes crossing a link more costly.
    /// By name. A method ignores those that it does not have. A choice is given by its index.
    std::map<std::string, double, std::less<>> parameters;
    Positions start;  ///< Empty, or one for each node.
    /// In a general layout these nodes keep their start positions exactly, and the result is in the start's units.
    std::optional<Mask> pinned;
    /// Iterative methods call it now and then with the positions so far, on the calling thread.
    std::function<void(const Positions&)> watch;
};

/// The columns `layout_x` and `layout_y`; y grows upward. Their provenance holds the options, and notes for the user.
struct Layout {
    Column x;
    Column y;
    LayoutGuides guides;
};

namespace layout {
struct Request;
}

struct LayoutMethod {
    std::string_view name;
    std::string_view title;
    std::string_view meaning;  ///< One sentence in plain words.
    Layout (*compute)(layout::Request&) = nullptr;
    LayoutBy by = LayoutBy::Nothing;
    std::vector<LayoutParameter> parameters;
    bool takes_length = false;
    bool takes_strength = false;
};

/// The default comes first.
std::span<const LayoutMethod> layout_methods();

/// Throws InputError for an unknown name.
const LayoutMethod& layout_method(std::string_view name);

/// Whether the column can be the method's `by`.
bool suits_layout(const LayoutMethod& method, const Column& column);

/// Sets a parameter of `options.method` from what a user wrote: a number, or a choice's name. Throws InputError.
void set_layout_parameter(LayoutOptions& options, std::string_view name, std::string_view text);

/// Throws InputError for an unknown method, or options that it cannot work with.
Layout compute_layout(const Network& network, const LayoutOptions& options, Progress& progress);

}  // namespace tessera
