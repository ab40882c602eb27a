// What a parent and its child tell each other. Both are built from the same sources, so plain data
// goes as it lies in memory.
//
// The child's standard input is a socket, on which the two take turns:
//
//     parent: errand            answer           answer           answer
//     child:         need ...          read ...         need ...          reply
//
// Its standard output and error are one file in memory. That starts with the Board, for all that
// should wake nobody, and goes on with whatever a library prints before it aborts.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

namespace truncres::api {

enum class MessageKind : std::uint64_t {
  /// The parts are ErrandTerms, the operation, the body, and the rows of P and of Q.
  errand,
  /// The number is the memory that the child needs in all.
  need,
  /// The number is the edition. The parts are the Cost, and the warnings, each ended by a NUL.
  read,
  /// The number is the memory now granted, or 0 to refuse.
  answer,
  /// The number is the status. The parts are the other members of the Reply.
  reply,
};

struct Board {
  using Clock = std::chrono::steady_clock;

  // Written once, before the child starts.
  pid_t parent = 0;
  std::size_t kept_bytes = 0;
  std::chrono::microseconds spin{};

  // Written by the parent, which sends SIGCONT after a stop.
  std::atomic<bool> stop = false;
  std::atomic<unsigned> helpers_allowed = 0;

  // Written by the child, and cleared by the parent before each errand. The times are in ticks of
  // the clock, and 0 until they are known.
  std::atomic<Clock::rep> begun = 0;
  std::atomic<Clock::rep> timeout = 0;
  std::atomic<double> progress = 0;
  std::atomic<bool> wants_helpers = false;

  // Written by the child alone.
  std::atomic<bool> is_ready = false;
  std::atomic<unsigned> helpers_busy = 0;
  /// Not 0 if the child has died for want of memory: it needed at least this many bytes.
  std::atomic<std::size_t> lacked_bytes = 0;
};

/// The size of the file that holds the Board.
inline constexpr std::size_t board_file_bytes = 4096;

template <class Plain>
[[nodiscard]] std::string_view bytes_of(const Plain& value) {
  static_assert(std::is_trivially_copyable_v<Plain>);
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

template <class Plain>
[[nodiscard]] Plain from_bytes(std::string_view bytes) {
  Plain value{};
  bytes.copy(reinterpret_cast<char*>(&value), sizeof value);
  return value;
}

}  // namespace truncres::api
