#pragma once

#include <algorithm>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "whole_workloads.hpp"

namespace truncres::bench {

struct BenchOptions {
  std::vector<std::string_view> names;
  unsigned cap = 10;

  /// The entries with the given names, or else with the usual ones, or else all.
  template <class Named>
  [[nodiscard]] std::vector<Named> chosen(std::vector<Named> list,
                                          std::vector<std::string_view> usual = {}) const {
    if (!names.empty()) usual = names;
    std::erase_if(list, [&](const Named& entry) {
      return !usual.empty() && std::ranges::count(usual, entry.name) == 0;
    });
    if (list.size() < usual.size()) throw std::runtime_error("no such workload");
    return list;
  }
};

void dense(const BenchOptions& options);
void sparse(const BenchOptions& options);
void sweep(const BenchOptions& options);
void intersection_section(const BenchOptions& options);
void parameters_section(const BenchOptions& options);
void solving_section(const BenchOptions& options);
void finite_section(const BenchOptions& options);
void factors_section(const BenchOptions& options);
void roots_section(const BenchOptions& options);
void rings(const BenchOptions& options);
void ring_growth(const BenchOptions& options);

}  // namespace truncres::bench
