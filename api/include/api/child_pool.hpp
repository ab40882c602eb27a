// The child processes that compute. NTL, FLINT and GMP abort on what they cannot do and cannot be
// interrupted, so only a process of its own contains a request.
#pragma once

#include <chrono>
#include <cstddef>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

namespace truncres::api {

class Child;

/// The running program, even if its file has been replaced.
inline constexpr const char* own_program = "/proc/self/exe";

struct ChildOptions {
  /// The path of a program that calls child_main(). It gets none of the caller's files, arguments
  /// or variables, but for those of the dynamic linker and TRUNCRES_KERNEL.
  std::string program{};
  /// If set, a child is a fork that calls this instead. Only for a caller without threads.
  void (*forked_main)() = nullptr;
  std::size_t most_idle = 1;
  /// How much freed memory a child may keep for its next errand.
  std::size_t kept_bytes = std::size_t{64} << 20;
  /// How long either side looks for the other's next message before it sleeps. Waking a processor
  /// takes longer than a small request, so this pays where one would be idle.
  std::chrono::microseconds spin{0};
};

/// Keeps idle children for the next Call, and kills them at its end. Safe from many threads.
class ChildPool {
 public:
  explicit ChildPool(ChildOptions options);
  ~ChildPool();

  /// Starts a child unless one is idle, so that the next call need not wait for one. A failure is
  /// left for that call to report.
  void warm() noexcept;

 private:
  friend class Call;

  /// Null if there is none.
  [[nodiscard]] std::unique_ptr<Child> take_idle();
  void give_back(std::unique_ptr<Child> child) noexcept;

  const ChildOptions options_;
  std::mutex mutex_;
  /// A stack, so that a light load stays with one child, whose caches and heap are warm.
  std::vector<std::unique_ptr<Child>> idle_;
};

}  // namespace truncres::api
