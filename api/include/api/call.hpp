#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>
#include <string>

#include "api/child_pool.hpp"
#include "api/errand.hpp"

namespace truncres::api {

struct Message;

/// One errand, answered by a child. Whatever becomes of the child, the call ends with a reply.
///
/// It has no thread: its owner calls advance() every few hundredths of a second, and in between is
/// free to look at the progress, to pause, or to destroy the call. Passing an errand and its reply
/// takes some tens of microseconds, and a copy of each.
class Call {
 public:
  using Clock = std::chrono::steady_clock;
  /// Asked for more memory, in all, and never for more than Limits::memory_bytes. Returns what is
  /// granted now, which is less if it refuses. The child is held to that by the operating system.
  using Grant = std::function<std::size_t(std::size_t)>;

  enum class Stage {
    working,
    /// The reading() is known, and the child waits for proceed().
    read,
    ended,
  };

  /// Throws a Problem if no child can be started, as advance() may.
  Call(ChildPool& pool, const Errand& errand, Grant grant);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call();

  /// Returns at `until`, or sooner in another stage. It keeps to the request's timeout, for which
  /// pauses and the stage `read` do not count. A child that dies for want of memory is replaced,
  /// and the work begins again with more.
  [[nodiscard]] Stage advance(Clock::time_point until);
  [[nodiscard]] Stage stage() const { return stage_; }

  /// Takes the child off the processor until the next advance(). It keeps its memory.
  void pause();

  /// Gives up within 50 ms, by killing the child if it does not listen. Returns the result if that
  /// comes in the meantime. The call is of no use afterwards.
  std::optional<Reply> stop() noexcept;

  [[nodiscard]] const Reading& reading() const { return reading_; }
  void proceed(std::size_t granted_bytes);

  /// Once it has ended: the result or the problem, and how the child died if that is the problem.
  [[nodiscard]] Reply take_reply() { return std::move(reply_); }
  [[nodiscard]] const std::optional<std::string>& crash() const { return crash_; }

  // The rest are for a call that has not ended.

  /// False while the child is starting, or taking in the errand.
  [[nodiscard]] bool has_begun() const;
  /// The request's `timeout` capped by the limit, if there is either; known early in the reading.
  [[nodiscard]] std::optional<Clock::duration> timeout() const;
  [[nodiscard]] double progress() const;

  /// How many threads may help the child's first one; at the start, none. A helper that is no
  /// longer allowed leaves within about 20 ms.
  void allow_helpers(unsigned count);
  /// Whether the child has looked for a helper, or had one, since this was last asked.
  [[nodiscard]] bool wants_helpers();

 private:
  void start();
  void send_when_ready();
  void handle(Message message);
  void handle_death();
  [[nodiscard]] Clock::time_point deadline() const;
  void end(Reply reply);

  ChildPool& pool_;
  Errand errand_;
  const Grant grant_;

  std::unique_ptr<Child> child_;
  bool is_child_new_ = false;
  bool is_sent_ = false;
  Stage stage_ = Stage::working;
  bool is_paused_ = false;
  /// When the child was last paused or began to wait, and for how long it has been so before.
  Clock::time_point idle_since_;
  Clock::duration idle_time_{};

  Reading reading_;
  Reply reply_;
  std::optional<std::string> crash_;
};

}  // namespace truncres::api
