#include "runtime/quota.hpp"

#include <array>
#include <cstdio>

namespace truncres::sparse {

LimitExceeded::LimitExceeded(std::string_view what, std::string_view asked, std::string_view limit)
    : InvalidInput(std::string(what).append(" is ").append(asked) + ", over the limit of " +
                   std::string(limit)) {}

LimitExceeded over_memory_limit(std::size_t needed, std::size_t limit) {
  return {"the memory that the request needs", "at least " + format_bytes(needed),
          format_bytes(limit)};
}

std::string format_bytes(std::size_t bytes) {
  if (bytes < 1024) return std::to_string(bytes) + " bytes";
  double scaled = static_cast<double>(bytes) / 1024;
  const char* prefix = "KMGTPE";
  for (; scaled >= 1024; ++prefix) scaled /= 1024;
  std::array<char, 16> text{};
  std::snprintf(text.data(), text.size(), "%.4g %ciB", scaled, *prefix);
  return text.data();
}

void Quota::check_number_bits(double bits) const {
  if (saturate(bits) <= limits_.number_bits) return;
  throw LimitExceeded("the length of a number", "about " + std::to_string(saturate(bits)) + " bits",
                      std::to_string(limits_.number_bits) + " bits");
}

void Quota::check_expansion(double bytes) const {
  if (saturate(bytes) <= limits_.expansion_bytes) return;
  throw LimitExceeded("the predicted size of this expansion", format_bytes(saturate(bytes)),
                      format_bytes(limits_.expansion_bytes));
}

void Quota::check_nesting(std::size_t levels) const {
  if (levels <= limits_.nesting) return;
  throw LimitExceeded("the nesting", "at least " + std::to_string(levels) + " levels deep",
                      std::to_string(limits_.nesting));
}

void Quota::checkpoint() {
  earlier_work_ += std::exchange(recent_work_, 0);
  control_.checkpoint();
  if (earlier_work_ > limits_.work) {
    throw LimitExceeded("the work", std::to_string(earlier_work_) + " steps",
                        std::to_string(limits_.work));
  }
  if (Clock::now() >= deadline_) throw DeadlineExceeded();
}

void Quota::ask_for(std::size_t bytes) {
  const std::size_t limit = limits_.memory_bytes;
  const std::size_t needed = saturate(static_cast<double>(level_) + static_cast<double>(bytes));
  if (bytes > limit - level_) throw over_memory_limit(needed, limit);
  // Asking for a little more than is needed keeps the calls few.
  const std::size_t asked = std::min(needed + needed / 16, limit);
  account_.add(asked - booked_);
  granted_ = booked_ = asked;
}

void Quota::refuse_degree(std::uint64_t degree) const {
  throw LimitExceeded("the degree", std::to_string(degree), std::to_string(degree_limit()));
}

}  // namespace truncres::sparse
