// The sections on extension fields and Z/n.
#include <cstdio>
#include <string>

#include "peers.hpp"
#include "sections.hpp"
#include "support/algebras.hpp"

namespace truncres::bench {
namespace {

struct RingWorkload {
  std::string name;
  Algebra algebra;
  /// The same shape over this field is the unit.
  Field unit;
  std::size_t d;
  /// Whether it is the whole resultant for total degree d, and not the first d terms.
  bool whole = false;
};

mpz_class prime_after(const mpz_class& n) {
  mpz_class prime;
  mpz_nextprime(prime.get_mpz_t(), n.get_mpz_t());
  return prime;
}

std::vector<RingWorkload> ring_workloads() {
  const auto finite = [](const mpz_class& p, std::size_t degree) {
    return Algebra::extension(Field(p), irreducible_polynomial(Field(p), degree));
  };
  const Field rationals(0);
  const auto radical = [&](std::size_t degree) {
    Coordinates t(degree + 1);
    t[0] = t[1] = -1;
    t.back() = 1;
    return Algebra::extension(rationals, t);
  };
  const Algebra gaussian = Algebra::extension(rationals, {1, 0, 1});
  const mpz_class one = 1;
  const mpz_class rsa = prime_after(3 * (one << 510)) * prime_after(5 * (one << 580));
  return {{"p60^2", finite(prime60, 2), Field(prime60), 128},
          {"32003^4", finite(32003, 4), Field(32003), 128},
          {"7^7", finite(7, 7), Field(7), 128},
          {"2^8", Algebra::extension(Field(2), {1, 1, 0, 1, 1, 0, 0, 0, 1}), Field(2), 128},
          {"2^256", finite(2, 256), Field(2), 32},
          {"gaussian", gaussian, rationals, 48},
          {"quintic", radical(5), rationals, 48},
          {"degree-32", radical(32), rationals, 16},
          {"rsa", Field::modulo(rsa), Field(prime_after(rsa)), 48},
          {"3^40", Field::modulo(mpz_class("12157665459056928801")), Field(prime60), 128},
          {"whole-32003^4", finite(32003, 4), Field(32003), 16, true},
          {"whole-2^8", finite(2, 8), Field(2), 16, true},
          {"whole-gaussian", gaussian, rationals, 16, true},
          {"whole-quintic", radical(5), rationals, 10, true},
          {"whole-2^64", Field::modulo(one << 64), Field(prime60), 16, true}};
}

/// Seeded, and dense in the generator too. Over the rationals the coordinates have 16 bits.
RingInput ring_input(const Algebra& algebra, std::size_t d, std::optional<std::size_t> k,
                     testing::Degeneracy degeneracy = testing::Degeneracy::generic) {
  testing::Random random(d);
  const Field& field = algebra.field();
  const long bits =
      field.is_rational()
          ? 16
          : static_cast<long>(mpz_sizeinbase(field.characteristic().get_mpz_t(), 2)) + 3;
  auto [p, q] = random_pair(random, algebra, degeneracy, {d, d, k.value_or(d + 1), 4, bits});
  RingInput in{std::move(p), std::move(q), {k}};
  for (AlgebraPolynomial* operand : {&in.p, &in.q}) {
    for (AlgebraTerm& term : k ? std::vector<AlgebraTerm>() : operand->terms()) {
      term.coefficient = -term.coefficient;
      if (term.x_exponent + term.y_exponent > d) operand->add_term(term);
    }
  }
  return in;
}

Measurement in_isolation(const RingInput& in) {
  return isolated(
      [&](const Timed& start) {
        start();
        const AlgebraSeries series = resultant(in.p, in.q, in.expansion);
        stop_clock();
        const std::size_t n = in.p.algebra().degree();
        std::vector<mpq_class> coordinates((series.terms.back().x_exponent + 1) * n);
        for (const AlgebraTerm& term : series.terms) {
          coordinates[term.x_exponent * n + (n > 1 ? term.monomial[0] : 0)] = term.coefficient;
        }
        return coordinates;
      },
      0);
}

Timed timed(const RingInput& in) {
  return [&in] { (void)resultant(in.p, in.q, in.expansion); };
}

}  // namespace

void rings(const BenchOptions& options) {
  std::puts(
      "| Workload | d | Method | ms | Unit, ms | Ratio | Peak, MiB | Estimate, MiB | NTL, ms | "
      "PARI, ms |");
  std::puts("|---|--:|---|--:|--:|--:|--:|--:|--:|--:|");
  for (const RingWorkload& workload : options.chosen(ring_workloads())) {
    const auto k = workload.whole ? std::nullopt : std::optional(workload.d);
    const RingInput in = ring_input(workload.algebra, workload.d, k);
    const RingInput unit = ring_input(workload.unit, workload.d, k);
    const Measurement once = in_isolation(in);
    const std::vector<double> times = best_times({timed(in), timed(unit)}, 0.5);
    const Estimate estimate = estimate_by_trial(Operation::resultant, in.p, in.q, in.expansion,
                                                std::chrono::milliseconds(100), {});
    std::printf("| %s | %zu | %s | %.3g | %.3g | %.3g | %.0f | %.0f |", workload.name.c_str(),
                workload.d, resultant(in.p, in.q, in.expansion).method.data(), 1e3 * times[0],
                1e3 * times[1], times[0] / times[1], mebibytes(once.peak_bytes),
                mebibytes(estimate.bytes));
    for (const auto peer : {in_ring_by_ntl, in_ring_by_pari}) {
      if (peer == in_ring_by_ntl && workload.algebra.field().is_rational()) {
        std::printf(" |");
      } else {
        print_peer([&](const Timed& start) { return peer(in, start); }, once.digest, 1e-3,
                   options.cap);
      }
    }
    std::printf("\n");
  }
}

void ring_growth(const BenchOptions& options) {
  using testing::Degeneracy;
  std::puts("| Ring | Input | d = k | 10 d: time | memory | 10 k: time | memory |");
  std::puts("|---|---|--:|--:|--:|--:|--:|");
  for (const RingWorkload& workload : options.chosen(ring_workloads(), {"p60^2", "2^8", "rsa"})) {
    for (const Degeneracy degeneracy : {Degeneracy::generic, Degeneracy::multiple_point}) {
      const std::size_t d = workload.d;
      const std::array inputs{ring_input(workload.algebra, d, d, degeneracy),
                              ring_input(workload.algebra, 10 * d, d, degeneracy),
                              ring_input(workload.algebra, d, 10 * d, degeneracy)};
      std::array<double, 3> peaks{};
      for (std::size_t i = 0; i < 3; ++i) peaks[i] = mebibytes(in_isolation(inputs[i]).peak_bytes);
      const auto times = best_times({timed(inputs[0]), timed(inputs[1]), timed(inputs[2])});
      std::printf("| %s | %s | %zu | %.1f | %.1f | %.1f | %.1f |\n", workload.name.c_str(),
                  degeneracy == Degeneracy::generic ? "regular" : "4-fold point", d,
                  times[1] / times[0], peaks[1] / peaks[0], times[2] / times[0],
                  peaks[2] / peaks[0]);
    }
  }
}

}  // namespace truncres::bench
