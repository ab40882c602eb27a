// Passing over long texts, and copying them, under a quota.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "runtime/quota.hpp"

namespace truncres::text {

using sparse::Quota;

/// The first index from `at` on whose byte fails `test`, or the size of `text`.
template <class Test>
std::size_t skip_while(Quota& quota, std::string_view text, std::size_t at, Test test) {
  constexpr std::size_t bytes_per_report = 4096;
  while (at < text.size() && test(text[at])) {
    if (++at % bytes_per_report == 0) quota.work(bytes_per_report / 8);
  }
  return at;
}

/// As skip_while, for runs that are long as a rule: whole blocks are tested without a branch.
template <class Test>
std::size_t skip_long_run(Quota& quota, std::string_view text, std::size_t at, Test test) {
  constexpr std::size_t block = 32;
  for (; at + block <= text.size(); at += block, quota.work()) {
    unsigned char failed = 0;
    for (std::size_t i = 0; i < block; ++i) failed |= !test(text[at + i]);
    if (failed != 0) break;
  }
  return skip_while(quota, text, at, test);
}

/// Empties `buffer` and makes room in it. The room is charged until the quota ends.
inline void prepare_buffer(Quota& quota, std::string& buffer, std::size_t bytes) {
  buffer.clear();
  if (bytes <= buffer.capacity()) return;
  quota.take(bytes);
  std::string().swap(buffer);
  buffer.reserve(bytes);
}

}  // namespace truncres::text
