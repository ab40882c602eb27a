// A request with all that is needed to answer it, be it on this thread or in a child process.
#pragma once

#include <cstddef>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

#include "api/request.hpp"

namespace truncres::api {

/// Plain data, which a child gets byte for byte.
struct ErrandTerms {
  /// The two conversions, of the digits of a natural number, serve a parent that has no GMP.
  enum class Work { request, to_decimal, to_hexadecimal };

  Work work = Work::request;
  Limits limits{};
  unsigned edition = latest_edition;
  Format format = Format::json;
  unsigned threads = 1;
  /// The memory that is granted from the start.
  std::size_t granted_bytes = 0;
  /// A request whose Cost is within this time and that memory is computed as soon as it is read.
  /// Any other waits for the caller to see its Reading.
  double unasked_seconds = std::numeric_limits<double>::infinity();
};

/// What the views refer to must last until the errand is answered or given up, unless it has been
/// read and all the memory is granted, so that it cannot start again.
struct Errand {
  std::string_view operation;
  std::string_view body;
  ErrandTerms terms{};
  /// HeldRows, as 64-bit words: each row is its length and then its entries.
  std::string_view p_rows{};
  std::string_view q_rows{};
};

/// What the Request says of itself.
struct Reading {
  Cost cost{};
  unsigned edition = latest_edition;
  std::vector<std::string> warnings{};
};

}  // namespace truncres::api
