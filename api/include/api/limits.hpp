#pragma once

#include <cstddef>
#include <limits>

namespace truncres::api {

class JsonWriter;

/// What one request may ask for. Past a limit it is refused before the work is done.
struct Limits {
  std::size_t body_bytes = std::size_t{256} << 20;
  /// Levels of brackets, in text and in the JSON around it.
  std::size_t nesting = 1000;
  /// In either variable, of an operand and of each product on the way to it.
  std::size_t degree = std::size_t{1} << 21;
  /// The number of terms of a series, asked for or implied by an absent `k`.
  std::size_t k = std::size_t{1} << 24;
  /// The primality test cannot be interrupted, and takes about 0.1 s at this size.
  std::size_t prime_bits = 5120;
  /// Of a numerator or a denominator, written out or computed from text.
  std::size_t number_bits = std::size_t{1} << 20;
  /// The predicted size of one product or power in text, once expanded.
  std::size_t expansion_bytes = std::size_t{256} << 20;
  /// The peak of one request, its body apart.
  std::size_t memory_bytes = std::numeric_limits<std::size_t>::max();
  /// The cap on a request's `timeout`, and its default; 0 for none.
  double timeout_seconds = 0;
};

/// Writes each limit as a member of the object that is open in `json`.
void write_members(JsonWriter& json, const Limits& limits);

}  // namespace truncres::api
