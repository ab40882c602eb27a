#pragma once

#include <optional>
#include <string>
#include <truncres/operations.hpp>
#include <vector>

#include "support/curves.hpp"

namespace truncres::bench {

enum class Yardstick {
  product,      ///< NTL's product of the operands, packed into one variable
  xgcd,         ///< NTL's extended gcd in degree d
  xgcd_by_term  ///< that, once for each term of the whole resultant
};

struct Workload {
  std::string name;
  mpz_class characteristic;
  std::size_t d;
  /// Absent for the whole resultant, of operands of degree d in x.
  std::optional<std::size_t> k;
  testing::Degeneracy degeneracy = testing::Degeneracy::generic;
  std::size_t order = 1;
  Yardstick yardstick = Yardstick::product;
  /// The coefficients in x and the degree of Q, if they are not k and d.
  std::optional<std::size_t> columns{};
  std::optional<std::size_t> q_degree{};
};

inline const mpz_class prime30 = 998244353;
inline const mpz_class prime60 = (mpz_class(1) << 60) - 93;

const std::vector<Workload>& workloads();

/// Seeded. Over the rationals the coefficients are integers of 16 bits.
struct BenchInput {
  explicit BenchInput(const Workload& workload);
  /// For the whole resultant.
  BenchInput(Polynomial first, Polynomial second) : p(std::move(first)), q(std::move(second)) {}

  Polynomial p;
  Polynomial q;
  Expansion expansion;
};

/// A curve of degree 32 in y, nested five times in itself, against its derivative: their resultant
/// vanishes to order 1643.
std::pair<Polynomial, Polynomial> deep_singularity(const Field& field);

}  // namespace truncres::bench
