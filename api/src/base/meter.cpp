#include "base/meter.hpp"

#include <truncres/error.hpp>

namespace truncres::api {

Problem over_memory_limit(std::size_t needed, const Limits& limits) {
  return over_limit("the memory that the request needs", "at least " + format_bytes(needed),
                    format_bytes(limits.memory_bytes));
}

void Meter::prepare(std::string& buffer, std::size_t bytes) {
  buffer.clear();
  if (bytes <= buffer.capacity()) return;
  take(bytes);
  std::string().swap(buffer);
  buffer.reserve(bytes);
}

void Meter::check_number_bits(double bits) const {
  if (saturate(bits) <= limits_.number_bits) return;
  throw over_limit("the length of a number", "about " + std::to_string(saturate(bits)) + " bits",
                   std::to_string(limits_.number_bits) + " bits");
}

void Meter::check_expansion(double bytes) const {
  if (saturate(bytes) <= limits_.expansion_bytes) return;
  throw over_limit("the predicted size of this expansion", format_bytes(saturate(bytes)),
                   format_bytes(limits_.expansion_bytes));
}

void Meter::check_nesting(std::size_t levels) const {
  if (levels <= limits_.nesting) return;
  throw over_limit("the nesting", "at least " + std::to_string(levels) + " levels deep",
                   std::to_string(limits_.nesting));
}

void Meter::checkpoint() {
  work_ = 0;
  control_.checkpoint();
  if (Clock::now() >= deadline_) throw DeadlineExceeded();
}

void Meter::ask_for(std::size_t bytes) {
  const std::size_t limit = limits_.memory_bytes;
  const std::size_t needed = saturate(static_cast<double>(level_) + static_cast<double>(bytes));
  if (bytes > limit - level_) throw over_memory_limit(needed, limits_);
  // Asking for a little more than is needed keeps the calls few.
  const std::size_t asked = std::min(needed + needed / 16, limit);
  if (control_.allow_memory && !control_.allow_memory(asked)) throw MemoryLimitExceeded(asked);
  granted_ = asked;
}

void Meter::refuse_degree(std::uint64_t degree) const {
  throw over_limit("the degree", std::to_string(degree), std::to_string(degree_limit()));
}

}  // namespace truncres::api
