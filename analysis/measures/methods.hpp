#pragma once

#include "analysis/measures/subject.hpp"

/// The functions behind the catalogue's rows. Each returns an unnamed column with a row for each node or link.
namespace tessera::method {

// local.cpp
Column degree(Subject& subject);
Column indegree(Subject& subject);
Column outdegree(Subject& subject);
Column clustering(Subject& subject);
Column triangles(Subject& subject);
Column coreness(Subject& subject);
Column constraint(Subject& subject);

// distances.cpp
Column closeness(Subject& subject);
Column harmonic(Subject& subject);
Column eccentricity(Subject& subject);
Column eccentricity_centrality(Subject& subject);
Column radiality(Subject& subject);

// betweenness.cpp
Column betweenness(Subject& subject);
Column stress(Subject& subject);

// current_flow.cpp
Column current_flow_betweenness(Subject& subject);
Column current_flow_closeness(Subject& subject);

// feedback.cpp
Column status(Subject& subject);
Column eigenvector(Subject& subject);
Column hub(Subject& subject);
Column authority(Subject& subject);
Column pagerank(Subject& subject);

}  // namespace tessera::method

namespace tessera {

/// The catalogue's rows for components, cliques, communities and roles.
std::vector<Measure> group_measures();

}  // namespace tessera
