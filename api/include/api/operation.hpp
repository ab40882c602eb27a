// The declaration of an operation. Its row in api/src/operations.cpp makes it a route, a job and a
// subcommand, and decides how its requests are read. tests/docs/test_declarations.py holds
// openapi.yaml, Python and the playground to it.
#pragma once

#include <span>
#include <string_view>

#include "api/member.hpp"

namespace truncres::api {

struct Computation;

enum class Operands { one, two, one_or_two };

/// Where coefficients may lie.
enum class Rings { fields, fields_with_parameters, any };

/// What the names in a text stand for.
enum class Naming {
  /// y is eliminated, and must occur. If it is named, further names become parameters.
  elimination,
  /// The two coordinates of a point.
  point,
  /// Two unknowns, or three if the text is homogeneous.
  plane,
  /// One unknown.
  line,
  /// Any number of names, none of them special.
  any,
};

struct OperationInfo {
  /// As in /v1/NAME and `truncres NAME`.
  std::string_view name;
  std::string_view summary;
  /// The kind of result: a schema of openapi.yaml, and a view of the playground.
  std::string_view result;
  Operands operands = Operands::two;
  Rings rings = Rings::any;
  Naming naming = Naming::elimination;
  /// Those that are its own, such as k. The others follow from its operands and rings.
  MemberSet members{};
  /// Arguments for --help, a line each.
  std::string_view examples;
  /// The first edition that has it.
  unsigned edition = 1;
  /// Whether it calls a library that can abort, or cannot be interrupted.
  bool may_abort = false;
  /// Null for inspect, which takes the members of every other operation.
  const Computation* computation = nullptr;

  [[nodiscard]] bool takes(Member member) const;
};

[[nodiscard]] std::span<const OperationInfo> operations();

/// Null if there is none of that name.
[[nodiscard]] const OperationInfo* find_operation(std::string_view name);

}  // namespace truncres::api
