// The members that say where coefficients lie: "characteristic", "modulus" and "extension".
#pragma once

#include <string>
#include <truncres/algebra.hpp>
#include <truncres/control.hpp>
#include <vector>

#include "input/members.hpp"
#include "quota.hpp"
#include "text/interface.hpp"

namespace truncres::api {

[[nodiscard]] Field read_field(const Members& members, const Limits& limits, const Control& control,
                               Quota& quota);

/// `field` with its extension, if there is one, whose generator goes into `declared`.
[[nodiscard]] Algebra read_extension(const Members& members, const Field& field,
                                     text::DeclaredNames& declared,
                                     std::vector<std::string>& warnings, Quota& quota);

}  // namespace truncres::api
