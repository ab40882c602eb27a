#include "api/resources.hpp"

#include <doctest/doctest.h>
#include <unistd.h>

#include <fstream>
#include <map>
#include <string>

namespace {

namespace fs = std::filesystem;

auto limits_of(const std::string& groups, const std::map<std::string, std::string>& files) {
  const fs::path root = fs::temp_directory_path() / ("truncres-" + std::to_string(getpid()));
  const auto write = [&](const fs::path& name, const std::string& text) {
    fs::create_directories((root / name).parent_path());
    std::ofstream(root / name) << text << '\n';
  };
  write("proc/self/cgroup", groups);
  for (const auto& [name, text] : files) write("sys/fs/cgroup/" + name, text);
  const auto limits = truncres::api::control_group_limits(root);
  fs::remove_all(root);
  return limits;
}

}  // namespace

TEST_CASE("version 2 takes the tightest limit among a group and its parents") {
  const auto limits = limits_of("0::/pods/ours", {{"pods/memory.max", "1000"},
                                                  {"pods/cpu.max", "400000 100000"},
                                                  {"pods/ours/memory.max", "max"},
                                                  {"pods/ours/cpu.max", "150000 100000"},
                                                  {"pods/other/memory.max", "5"}});
  CHECK(limits.memory_bytes == 1000);
  CHECK(limits.cpus == 1.5);
}

TEST_CASE("version 1 is read where a container has its own group mounted") {
  const auto limits = limits_of("5:memory:/docker/abc\n3:cpu,cpuacct:/docker/abc",
                                {{"memory/memory.limit_in_bytes", "2048"},
                                 {"cpu,cpuacct/cpu.cfs_quota_us", "50000"},
                                 {"cpu,cpuacct/cpu.cfs_period_us", "100000"}});
  CHECK(limits.memory_bytes == 2048);
  CHECK(limits.cpus == 0.5);
}

TEST_CASE("a group without limits has none") {
  const auto limits = limits_of("3:cpu:/\n0::/", {{"memory.max", "max"},
                                                  {"cpu.max", "max 100000"},
                                                  {"cpu/cpu.cfs_quota_us", "-1"},
                                                  {"cpu/cpu.cfs_period_us", "100000"}});
  CHECK_FALSE(limits.memory_bytes);
  CHECK_FALSE(limits.cpus);
}
