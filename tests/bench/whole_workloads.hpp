// The shapes for which users ask for whole resultants.
#pragma once

#include <string>
#include <vector>

#include "workloads.hpp"

namespace truncres::bench {

/// Random in every coefficient up to these degrees.
struct DenseShape {
  mpz_class characteristic;
  std::size_t y_degree;
  /// Absent for total degree y_degree.
  std::optional<std::size_t> x_degree{};
  /// Of the integers, over the rationals.
  long bits = 0;
  /// The degree of Q in y, if it is lower.
  std::optional<std::size_t> q_degree{};
};

[[nodiscard]] BenchInput dense_input(const DenseShape& shape);

/// Of total degree `degree`, with y^degree, a constant and random terms up to `terms` in all.
[[nodiscard]] BenchInput sparse_input(const mpz_class& characteristic, std::size_t degree,
                                      std::size_t terms);

struct NamedInput {
  std::string name;
  BenchInput input;
};

[[nodiscard]] std::vector<NamedInput> dense_workloads();
/// Each over p60, and then over the rationals.
[[nodiscard]] std::vector<NamedInput> sparse_workloads();

}  // namespace truncres::bench
