// What a request says about its names: "variables", "eliminate", "variable", "parameters", the
// names in a "point", and "syntax".
#pragma once

#include <string>
#include <vector>

#include "api/operation.hpp"
#include "input/members.hpp"
#include "quota.hpp"

namespace truncres::api {

/// Whether the request has said which names play x and y.
struct FixedPlaces {
  bool x = false;
  bool y = false;
};

/// All but the generator and the rules. Of `variables`, those after the first two are parameters.
[[nodiscard]] text::DeclaredNames read_declared_names(const Members& members, Naming naming,
                                                      FixedPlaces& fixed, Quota& quota);

/// Of a member that lists names, or gives them with commas between; none if it is absent.
[[nodiscard]] std::vector<std::string> read_names(const Members& members, Member member,
                                                  Quota& quota);

}  // namespace truncres::api
