// The body of a successful reply. Its memory is charged before it is written.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "input/input.hpp"
#include "operations.hpp"
#include "quota.hpp"

namespace truncres::api {

/// The size of a result, from which that of its writings follows.
struct ResultSize {
  ResultSize(const Result& result, const Input& input, Quota& quota);

  /// The coefficients, with the rows that hold them, and how many of them are not zero.
  std::size_t entries = 0;
  std::size_t terms = 0;
  /// The length of those that are not zero, together and at most.
  std::size_t digits = 0;
  std::size_t longest = 0;
  /// Of its text, at least.
  std::size_t lines = 1;
  /// The memory that the result itself holds.
  std::size_t bytes = 0;
};

/// At least the length of a JSON reply whose coefficients have these `digits` in all.
[[nodiscard]] double json_length(const Input& input, double entries, double digits);

/// What the names add to a term of a coefficient, if each has an exponent below 100.
[[nodiscard]] double usual_monomial_length(const text::AlgebraNames& names);

[[nodiscard]] std::string result_json(const Result& result, const ResultSize& size,
                                      const Input& input, std::string_view method, double seconds,
                                      Quota& quota);

/// A series or a multiplicity on one line; a line each for t, U and V, and for each subresultant.
[[nodiscard]] std::string result_text(const Result& result, const ResultSize& size,
                                      const Input& input, Quota& quota);

}  // namespace truncres::api
