#pragma once

#include <cstddef>

/// What a file may hold. docs/formats.md states the same figures.
namespace tessera::io::limit {

constexpr std::size_t bytes = std::size_t{2} << 30;
/// Packed data may grow to this many times its size, or to `free_inflation` bytes if that is more.
constexpr std::size_t inflation = 200;
constexpr std::size_t free_inflation = std::size_t{64} << 20;
constexpr std::size_t nesting = 200;
constexpr std::size_t nodes = 20'000'000;
constexpr std::size_t links = 100'000'000;
constexpr std::size_t columns = 20'000;
/// Nodes that a header only counts, and links or table cells that a file only implies, cost memory but no bytes.
/// A file may have this many of each, and `implied_per_byte` more for each of its bytes.
constexpr std::size_t implied_nodes = 2'000'000;
constexpr std::size_t tree_values = 2'000'000;  ///< In JSON or GML, by the bytes before unpacking.
constexpr std::size_t implied_cells = 20'000'000;
constexpr std::size_t implied_per_byte = 4;

}  // namespace tessera::io::limit
