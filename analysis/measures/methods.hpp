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

// grouping.cpp
Column component(Subject& subject);
Column strong_component(Subject& subject);
Column blocks(Subject& subject);
Column cut_vertex(Subject& subject);
Column bridge(Subject& subject);
Column cliques(Subject& subject);
Column k_cliques(Subject& subject);
Column k_clans(Subject& subject);
Column community(Subject& subject);
Column mcl(Subject& subject);
Column icc(Subject& subject);
Column gmc(Subject& subject);
Column structural_role(Subject& subject);
Column regular_role(Subject& subject);

}  // namespace tessera::method
