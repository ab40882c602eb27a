// The members that say which solutions to list, and how.
#pragma once

#include <truncres/solve.hpp>

#include "input/members.hpp"
#include "quota.hpp"

namespace truncres::api {

/// For points with that many coordinates. Refuses what does not suit the algebra, and points at it.
[[nodiscard]] SolveOptions read_solve_options(const Members& members, std::size_t coordinates,
                                              const Algebra& algebra, Quota& quota);

}  // namespace truncres::api
