#pragma once

#include <functional>

#include "engine/plot/axis.hpp"

namespace tessera {

/// How closely two attributes go together, over the nodes that have both (a sample of them, in a large network).
/// Two ordered attributes give Spearman's coefficient, from -1 to 1. With categories it runs from 0 to 1: the
/// correlation ratio of ranks, or Cramér's V, each corrected for what many small categories show by chance.
double association(const Column& a, const Column& b);

/// The attributes that the matrix shows, in the order of the tables.
std::vector<std::string> matrix_members(const Exploration& exploration);
bool in_matrix(const Exploration& exploration, const std::string& name);

/// Keeps `settled` in its order, and puts each other member beside those that it is most like. Layout axes go last.
std::vector<std::string> order_matrix(const std::vector<std::string>& members, std::vector<std::string> settled,
                                      const std::function<double(const std::string&, const std::string&)>& likeness);

}  // namespace tessera
