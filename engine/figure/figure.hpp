#pragma once

#include "engine/plot/scene.hpp"

namespace tessera {

enum class FigureFormat : std::uint8_t { Png, Svg, Pdf };

/// By the path's ending. Nothing for any other.
std::optional<FigureFormat> figure_format(const std::string& path);

// Each returns the file's bytes. A PNG needs a current GL context.

std::string plot_figure(const Scene& scene, FigureFormat format);
/// `order`, if not empty, is the order of the attributes; otherwise they go by similarity.
std::string matrix_figure(Exploration exploration, const std::vector<std::string>& order, Page page,
                          const Palette& palette, FigureFormat format);

}  // namespace tessera
