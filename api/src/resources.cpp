#include "api/resources.hpp"

#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <string>
#include <thread>

namespace truncres::api {
namespace {

namespace fs = std::filesystem;

/// The word at `index` in a file, if it is a positive number. A control group without a limit
/// has "max" or -1 there.
std::optional<std::size_t> read_number(const fs::path& file, int index = 0) {
  std::ifstream in(file);
  long long number = 0;
  for (int i = 0; i <= index; ++i) in >> number;
  return in && number > 0 ? std::optional<std::size_t>(number) : std::nullopt;
}

std::optional<double> ratio(std::optional<std::size_t> quota, std::optional<std::size_t> period) {
  if (!quota || !period) return std::nullopt;
  return static_cast<double>(*quota) / static_cast<double>(*period);
}

template <class T>
void tighten(std::optional<T>& limit, std::optional<T> other) {
  if (other && (!limit || *other < *limit)) limit = other;
}

void tighten(GroupLimits& limits, const fs::path& group) {
  tighten(limits.memory_bytes, read_number(group / "memory.max"));
  tighten(limits.memory_bytes, read_number(group / "memory.limit_in_bytes"));
  tighten(limits.cpus, ratio(read_number(group / "cpu.max"), read_number(group / "cpu.max", 1)));
  tighten(limits.cpus,
          ratio(read_number(group / "cpu.cfs_quota_us"), read_number(group / "cpu.cfs_period_us")));
}

std::size_t pages_to_bytes(std::size_t pages) { return pages * sysconf(_SC_PAGESIZE); }

enum MemoryColumn { mapped_pages = 0, resident_pages = 1, data_pages = 5 };

std::size_t own_memory(MemoryColumn column) {
  std::array<char, 256> line{};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  const bool is_read = read(file, line.data(), line.size() - 1) > 0;
  close(file);
  std::size_t pages = 0;
  char* rest = line.data();
  for (int i = 0; is_read && i <= column; ++i) pages = std::strtoull(rest, &rest, 10);
  return pages_to_bytes(pages);
}

/// What the system could give to a new process without swapping.
std::optional<std::size_t> unused_memory() {
  std::ifstream listing("/proc/meminfo");
  for (std::string word; listing >> word;) {
    if (std::size_t kibibytes = 0; word == "MemAvailable:" && listing >> kibibytes) {
      return kibibytes << 10;
    }
  }
  return std::nullopt;
}

}  // namespace

GroupLimits control_group_limits(const fs::path& root) {
  GroupLimits limits;
  std::ifstream groups(root / "proc/self/cgroup");
  std::string id;
  std::string controllers;
  std::string name;
  while (std::getline(groups, id, ':') && std::getline(groups, controllers, ':') &&
         std::getline(groups, name)) {
    // A container may see its own group at the mount point, and nothing under its full name.
    fs::path group = root / "sys/fs/cgroup" / controllers;
    tighten(limits, group);
    for (const fs::path& part : fs::path(name).relative_path()) tighten(limits, group /= part);
  }
  return limits;
}

unsigned available_cpus() {
  cpu_set_t allowed;
  const bool known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  const double cpus = known ? CPU_COUNT(&allowed) : std::thread::hardware_concurrency();
  const double quota = std::ceil(control_group_limits().cpus.value_or(cpus));
  return std::max(1U, static_cast<unsigned>(std::min(cpus, quota)));
}

std::size_t available_memory(unsigned threads) {
  std::size_t bytes = pages_to_bytes(sysconf(_SC_PHYS_PAGES));
  bytes = std::min(bytes, control_group_limits().memory_bytes.value_or(bytes));
  if (const auto space = address_space_limit()) {
    bytes = std::min(bytes, *space - std::min(*space, address_space_with(threads)));
  }
  return bytes;
}

std::size_t free_memory(unsigned threads) {
  std::size_t bytes = available_memory(threads);
  // Under a limit on address space, what the process holds has been taken off already.
  if (!address_space_limit()) bytes -= std::min(bytes, resident_bytes());
  return std::min(bytes, unused_memory().value_or(bytes));
}

std::size_t address_space_with(unsigned threads) {
  return own_memory(mapped_pages) + threads * stack_bytes();
}

std::optional<std::size_t> address_space_limit() {
  std::optional<std::size_t> bytes;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      tighten(bytes, std::optional<std::size_t>(limit.rlim_cur));
    }
  }
  return bytes;
}

std::size_t resident_bytes() { return own_memory(resident_pages); }

std::size_t data_bytes() { return own_memory(data_pages); }

std::size_t stack_bytes() {
  pthread_attr_t defaults;
  pthread_attr_init(&defaults);
  std::size_t bytes = 0;
  pthread_attr_getstacksize(&defaults, &bytes);
  pthread_attr_destroy(&defaults);
  return bytes;
}

std::size_t raise_open_file_limit() {
  rlimit limit{};
  getrlimit(RLIMIT_NOFILE, &limit);
  const rlimit raised{limit.rlim_max, limit.rlim_max};
  return setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : limit.rlim_cur;
}

}  // namespace truncres::api
