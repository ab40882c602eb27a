// From the bytes of a request to the bytes of its reply, in two stages so that a server can admit
// the work by its cost in between. The command line, direct calls and stored jobs all come here.
//
// Both stages throw; to_problem() turns whatever they throw into a reply. Both obey their Control
// in every phase, and between them they keep to the request's own timeout as well.
// Control::allow_memory hears the level of the whole request, its body apart, before the memory is
// taken: what has been read so far, then the operands with the working memory and the reply.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <truncres/control.hpp>
#include <truncres/error.hpp>
#include <vector>

#include "api/limits.hpp"
#include "api/operation.hpp"
#include "api/reply.hpp"

namespace truncres::api {

/// What Request::run is expected to take.
struct Cost {
  /// On one core; an order of magnitude.
  double seconds = 0;
  /// The peak of operands, working memory and reply together. An estimate over
  /// Limits::memory_bytes may be far too high, so the work is tried, and this holds the operands.
  std::size_t bytes = 0;
  /// The parts of `bytes` that the request holds while it waits, and that the reply will hold.
  std::size_t operand_bytes = 0;
  std::size_t reply_bytes = 0;
};

/// The rules by which a body is read. Edition 1 knows only prime fields and the rationals, and
/// takes I and sqrt2 for names like any other. Edition 2 knows no fractions, and takes LaTeX's ab
/// for one name.
inline constexpr unsigned latest_edition = 3;

/// Dense rows that the caller holds in memory, which spares writing and reading their digits.
using WordRows = std::span<const std::vector<std::int64_t>>;

/// Each that is not empty is read in place of its side, which the body gives as {"dense": []}.
struct HeldRows {
  WordRows p{};
  WordRows q{};
};

/// Hears a request's timeout as soon as it is read, and keeps to it in the request's place.
using TimeKeeper = std::function<void(std::chrono::steady_clock::duration)>;

/// A request that has been read and found valid. It keeps no reference to the body or to
/// held rows.
class Request {
 public:
  /// Reads `body`, in time linear in it plus the time to expand products and powers in text.
  /// Control::threads should be what run() will get, as the cost depends on it.
  Request(const OperationInfo& operation, std::string_view body, const Limits& limits,
          const Control& control = {}, unsigned edition = latest_edition, const HeldRows& held = {},
          const TimeKeeper& keep_time = {});

  /// The earliest edition that reads the body as this request did.
  [[nodiscard]] unsigned edition() const noexcept;

  [[nodiscard]] const Cost& cost() const noexcept;

  /// The choices of the reading that the client may not have meant. A JSON reply holds them too.
  [[nodiscard]] std::span<const std::string> warnings() const noexcept;

  /// Computes, and writes the reply, whose status is 200.
  [[nodiscard]] Reply run(Format format, const Control& control = {}) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

}  // namespace truncres::api
