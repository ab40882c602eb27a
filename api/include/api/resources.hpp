// What the machine, the container and the process's own limits allow.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace truncres::api {

struct GroupLimits {
  std::optional<double> cpus;
  std::optional<std::size_t> memory_bytes;
};

/// The tightest limits on this process's control groups and their parents, of version 1 or 2.
/// /proc and /sys are looked for under `root`.
[[nodiscard]] GroupLimits control_group_limits(const std::filesystem::path& root = "/");

/// The CPUs that the process may run on, or its quota rounded up if that is less.
[[nodiscard]] unsigned available_cpus();

/// The least of the machine's memory, the control group's limit, and what the limit on address
/// space leaves once `threads` more threads have their stacks.
[[nodiscard]] std::size_t available_memory(unsigned threads);

/// The same, less what this and other processes hold already.
[[nodiscard]] std::size_t free_memory(unsigned threads);

/// The address space that the process takes once `threads` more threads have their stacks.
[[nodiscard]] std::size_t address_space_with(unsigned threads);

/// The lower of `ulimit -v` and `ulimit -d`, if either is set.
[[nodiscard]] std::optional<std::size_t> address_space_limit();

[[nodiscard]] std::size_t resident_bytes();

/// What counts against `ulimit -d`, with the first thread's stack; 0 if it cannot be told. Neither
/// this nor resident_bytes() allocates.
[[nodiscard]] std::size_t data_bytes();

/// The size of a new thread's stack.
[[nodiscard]] std::size_t stack_bytes();

/// Raises the limit on open files as far as it goes, and returns it.
[[nodiscard]] std::size_t raise_open_file_limit();

}  // namespace truncres::api
