// The body of a successful reply. Its memory is charged before it is written.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "api/json_writer.hpp"
#include "input/input.hpp"
#include "quota.hpp"

namespace truncres::api {

/// The size of a result, from which that of its writings follows.
struct ResultSize {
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

/// What a result is written with.
struct Writing {
  const Input& input;
  Quota& quota;
};

/// Each kind of result derives from this, in a file of its own.
class Result {
 public:
  virtual ~Result() = default;

  [[nodiscard]] virtual ResultSize size(const Writing& writing) const = 0;
  /// Adds its members to the object that is open.
  virtual void write_json(JsonWriter& json, const Writing& writing) const = 0;
  /// For people to read, without a final line break.
  virtual void write_text(std::string& out, const Writing& writing) const = 0;

  /// What the user should know of it, beside the warnings of the reading.
  [[nodiscard]] virtual std::vector<std::string> warnings() const { return {}; }
};

[[nodiscard]] std::string polynomial_text(const AlgebraPolynomial& polynomial,
                                          const text::Notation& notation, Quota& quota);

/// At least the length of a JSON reply whose coefficients have these `digits` in all.
[[nodiscard]] double json_length(const Input& input, double entries, double digits);

/// What the names add to a term of a coefficient, if each has an exponent below 100.
[[nodiscard]] double usual_monomial_length(const text::AlgebraNames& names);

[[nodiscard]] std::string result_json(const Result& result, const ResultSize& size,
                                      const Input& input, std::string_view method, double seconds,
                                      Quota& quota);

[[nodiscard]] std::string result_text(const Result& result, const ResultSize& size,
                                      const Input& input, Quota& quota);

}  // namespace truncres::api
