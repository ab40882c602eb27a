#pragma once

#include <sys/types.h>

#include <csignal>
#include <memory>
#include <optional>
#include <string>

#include "api/child_pool.hpp"
#include "child/channel.hpp"
#include "child/protocol.hpp"

namespace truncres::api {

/// The signals that a child holds back. Those that ask for an end often go to a whole group of
/// processes, and it is for the parent to decide what becomes of the work.
[[nodiscard]] sigset_t signals_held_by_child();

/// A child process, as its parent sees it. Destroying it kills the process.
class Child {
 public:
  /// Throws std::system_error. Returns before the program is loaded.
  explicit Child(const ChildOptions& options);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  [[nodiscard]] Channel& channel() { return *channel_; }
  [[nodiscard]] Board& board() const { return *board_; }
  /// False in a fork of the parent, which must leave the child alone.
  [[nodiscard]] bool is_ours() const;

  void signal(int number);
  [[nodiscard]] bool has_died();
  /// Kills it if need be, and says how it ended and what it printed, as in "aborted: out of
  /// primes".
  [[nodiscard]] std::string cause_of_death();

 private:
  class Descriptor {
   public:
    /// Takes the result of a system call, and throws if that has failed.
    explicit Descriptor(int number);
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor();
    operator int() const { return number_; }

   private:
    int number_;
  };
  struct Unmap {
    void operator()(Board* board) const;
  };

  /// Returns whether the process is gone.
  bool reap(int flags);

  std::unique_ptr<Board, Unmap> board_;
  std::optional<Descriptor> socket_;
  std::optional<Channel> channel_;
  const pid_t parent_;
  pid_t pid_ = 0;
  bool is_gone_ = false;
  /// As from waitpid; empty if another part of the program has taken it.
  std::optional<int> status_;
};

}  // namespace truncres::api
