// The body of a successful reply. Its memory is charged before it is written.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "api/json_writer.hpp"
#include "input/input.hpp"
#include "operations.hpp"
#include "quota.hpp"

namespace truncres::api {

/// The size of a result, from which that of its writings follows.
struct ResultSize {
  ResultSize(const Result& result, const Input& input, Quota& quota);

  /// The coefficients, and how many of them are not zero.
  std::size_t entries = 0;
  std::size_t terms = 0;
  /// Of those that are not zero.
  std::size_t digits = 0;
  /// The memory that the result itself holds.
  std::size_t bytes = 0;
};

/// At least the length of a JSON reply whose coefficients have these `digits` in all.
[[nodiscard]] double json_length(const Input& input, double entries, double digits);

[[nodiscard]] std::string result_json(const Result& result, const ResultSize& size,
                                      const Input& input, std::string_view method, double seconds,
                                      Quota& quota);

/// A series on one line; a pseudo-inverse as a line each for t, U and V.
[[nodiscard]] std::string result_text(const Result& result, const ResultSize& size,
                                      const Input& input, Quota& quota);

/// Writes the members that say how the request was understood, which every reply has.
void write_setting(JsonWriter& json, const Input& input);

}  // namespace truncres::api
