// Refusals and failures, as RFC 9457 describes them.
#pragma once

#include <cstddef>
#include <exception>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "api/reply.hpp"
#include "text/advice.hpp"
#include "text/position.hpp"

namespace truncres::api {

/// A kind of problem. Clients match on its type, "urn:truncres:problem:" followed by the name, so
/// a name never changes. Both strings are literals.
struct ProblemKind {
  int status;
  std::string_view name;
  std::string_view title;
};

/// The kinds that reading and computing raise. The server declares its own beside their use.
namespace problems {
inline constexpr ProblemKind invalid_json{400, "invalid-json", "The body is not JSON"};
inline constexpr ProblemKind body_too_large{413, "body-too-large", "The body is too large"};
inline constexpr ProblemKind invalid_request{422, "invalid-request", "The request is not valid"};
inline constexpr ProblemKind invalid_text{422, "invalid-text", "The text cannot be read"};
inline constexpr ProblemKind limit_exceeded{422, "limit-exceeded", "The request is over a limit"};
inline constexpr ProblemKind internal{500, "internal-error", "Internal error"};
inline constexpr ProblemKind crashed{500, "computation-crashed", "The computation crashed"};
inline constexpr ProblemKind no_process{503, "no-process", "No process could be started"};
inline constexpr ProblemKind cancelled{503, "cancelled", "The computation was cancelled"};
inline constexpr ProblemKind out_of_memory{503, "out-of-memory", "Memory ran out"};
inline constexpr ProblemKind timeout{504, "timeout", "The computation passed its deadline"};
}  // namespace problems

using text::Advice;
using text::Change;
using text::Remedy;

/// what() is the detail: the place, the cause, and the remedies in the terms of JSON. It may hold
/// any bytes.
class Problem : public std::runtime_error, public text::Advised {
 public:
  /// `pointer` is a JSON pointer into the request, or empty.
  Problem(ProblemKind kind, const Advice& advice, std::string pointer = {},
          std::optional<text::Position> position = {});

  [[nodiscard]] const ProblemKind& kind() const noexcept { return kind_; }
  [[nodiscard]] const std::string& pointer() const noexcept { return pointer_; }
  [[nodiscard]] const std::optional<text::Position>& position() const noexcept { return position_; }

  [[nodiscard]] Reply reply() const;

 private:
  ProblemKind kind_;
  std::string pointer_;
  std::optional<text::Position> position_;
};

/// The problem that any exception stands for: InvalidInput and MemoryLimitExceeded give 422,
/// Cancelled and std::bad_alloc 503, DeadlineExceeded 504, and a stranger 500.
[[nodiscard]] Problem to_problem(const std::exception_ptr& error);

/// The inverse of Problem::reply(), for the kinds above.
[[nodiscard]] Problem read_problem(const Reply& reply);

/// The refusal "`what` is `asked`, over the limit of `limit`".
[[nodiscard]] Problem over_limit(std::string_view what, std::string_view asked,
                                 std::string_view limit);

/// A size for people to read, such as "1.5 GiB".
[[nodiscard]] std::string format_bytes(std::size_t bytes);

}  // namespace truncres::api
