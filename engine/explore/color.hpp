#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tessera {

struct Color {
    std::uint8_t r = 0;
    std::uint8_t g = 0;
    std::uint8_t b = 0;
    std::uint8_t a = 255;

    /// The same colour, with its opacity multiplied by `share`.
    Color faded(float share) const;
    /// Red in the lowest byte.
    std::uint32_t packed() const { return r | g << 8U | b << 16U | static_cast<std::uint32_t>(a) << 24U; }
    bool operator==(const Color&) const = default;
};

constexpr Color rgb(std::uint32_t hex) {
    return {static_cast<std::uint8_t>(hex >> 16U), static_cast<std::uint8_t>(hex >> 8U),
            static_cast<std::uint8_t>(hex)};
}

Color blend(Color from, Color to, float share);
/// "#rrggbb".
std::string hex_color(Color color);
std::optional<Color> parse_color(std::string_view text);

constexpr std::size_t layer_color_count = 16;
/// Colours for query layers. The first six stay apart under the common kinds of colour blindness.
Color layer_color(std::size_t index);

}  // namespace tessera
