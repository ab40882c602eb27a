// Between int and decimal digits. Python's own conversions take quadratic time, and may refuse more
// than 640 digits. The module has no GMP, so it leaves long numbers to a child, which has.
#pragma once

#include <pybind11/pybind11.h>

#include <string>
#include <string_view>

namespace truncres::python {

namespace py = pybind11;

/// For digits that may follow a minus sign.
[[nodiscard]] py::object to_integer(std::string_view decimal_digits);

[[nodiscard]] std::string decimal(const py::int_& integer);

}  // namespace truncres::python
