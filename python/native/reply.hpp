// From the body of a reply to Python objects.
#pragma once

#include <pybind11/pybind11.h>

#include <string_view>

namespace truncres::python {

namespace py = pybind11;

/// As json.loads, but a coefficient that holds no name becomes a number, and signals are obeyed.
/// Raises ValueError if it is no JSON.
[[nodiscard]] py::object read_reply(std::string_view json);

/// An int for "-3", or a Fraction for "-3/4", which must be in lowest terms. Other text stays str.
[[nodiscard]] py::object read_coefficient(std::string_view text);

}  // namespace truncres::python
