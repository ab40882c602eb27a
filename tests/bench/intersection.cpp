// The section on multiplicities and subresultants.
#include <cstdio>
#include <string>
#include <truncres/intersection.hpp>

#include "peers.hpp"
#include "sections.hpp"

// clang-format off
#include <pari/pari.h>
// clang-format on
#undef leading_term

namespace truncres::bench {
namespace {

using testing::Degeneracy;

std::string field_name(const mpz_class& characteristic) {
  return characteristic == 0 ? "Q" : characteristic == prime60 ? "p60" : characteristic.get_str();
}

/// Two curves of degree d in x and in y with a common factor of half that through the origin.
BenchInput with_common_component(const mpz_class& characteristic, std::size_t d) {
  testing::Random random(d);
  const auto draw = [&] { return testing::random_curve(random, d / 2, d / 2 + 1, 16); };
  testing::Curve shared = draw();
  SetCoeff(shared[0], 0, 0);
  const auto multiple = [&] {
    return testing::to_polynomial(Field(characteristic), testing::operator*(shared, draw()));
  };
  return {multiple(), multiple()};
}

void multiplicities() {
  std::puts("| Point | Field | d | Multiplicity | Method | ms | Over leading-term |");
  std::puts("|---|---|--:|--:|---|--:|--:|");
  const auto print = [](const char* name, std::size_t d, const BenchInput& in, bool has_term) {
    const AlgebraPolynomial p = in.p;
    const AlgebraPolynomial q = in.q;
    Multiplicity result;
    std::vector<Timed> works{[&] { result = multiplicity(p, q); }};
    if (has_term) works.emplace_back([&] { (void)leading_term(in.p, in.q); });
    const std::vector<double> times = best_times(works, 0.2);
    std::printf("| %s | %s | %zu | %s | %s | %.3g |", name,
                field_name(in.p.field().characteristic()).c_str(), d,
                result.value ? std::to_string(*result.value).c_str() : "infinite",
                result.method.data(), 1e3 * times[0]);
    has_term ? std::printf(" %.2g |\n", times[0] / times[1]) : std::printf(" |\n");
  };
  for (const auto& [characteristic, d] :
       {std::pair<mpz_class, std::size_t>{prime60, 256}, {32003, 64}, {0, 24}}) {
    const Workload multiple{"", characteristic, d, d, Degeneracy::multiple_point, 12};
    BenchInput in(multiple);
    print("12-fold", d, in, true);
    for (std::size_t j = 0; j <= 12; ++j) {
      in.q.add_term(in.p.coefficient(12 - j, j) - in.q.coefficient(12 - j, j), 12 - j, j);
    }
    print("12-fold, same tangents", d, in, true);

    testing::Random random(d);
    testing::Curve branch = testing::random_curve(random, d, d, 16);
    SetCoeff(branch[0], 0, 0);
    const Field field(characteristic);
    in = {testing::to_polynomial(field, branch), testing::to_polynomial(field, branch)};
    const Polynomial other = testing::to_polynomial(field, testing::random_curve(random, d, d, 16));
    for (std::size_t j = 0; j <= d; ++j) {
      for (std::size_t i = 3 * d / 4 - std::min(j, 3 * d / 4); i < d; ++i) {
        in.q.add_term(other.coefficient(i, j), i, j);
      }
    }
    print("tangent branches", d, in, true);
  }
  for (const mpz_class& characteristic : {prime60, mpz_class(2), mpz_class(0)}) {
    print("on a common component", 100, with_common_component(characteristic, 100), false);
  }
}

void first_subresultants() {
  std::puts("\n| S_1 at d = k = 256 over p60 | Method | ms | Over the resultant |");
  std::puts("|---|---|--:|--:|");
  const auto print = [](const char* name, Degeneracy degeneracy, std::size_t order) {
    const BenchInput in({"", prime60, 256, 256, degeneracy, order});
    const AlgebraPolynomial p = in.p;
    const AlgebraPolynomial q = in.q;
    std::string_view method;
    const std::vector<double> times =
        best_times({[&] { method = subresultants(p, q, 1, {256}).method; }, ours(in)}, 0.3);
    std::printf("| %s | %s | %.3g | %.2f |\n", name, method.data(), 1e3 * times[0],
                times[0] / times[1]);
  };
  print("regular", Degeneracy::generic, 1);
  print("one common root", Degeneracy::common_roots, 1);
  print("a 12-fold point", Degeneracy::multiple_point, 12);
  print("vanishing leading coefficients", Degeneracy::infinity, 1);
}

/// PARI's subresultant sequence, of which it keeps the last two members. Returns the resultant.
std::vector<mpq_class> sequence_by_pari(const BenchInput& in, const Timed& start) {
  pari_init_opts(std::size_t{4} << 30, 0, INIT_DFTm | INIT_noINTGMPm | INIT_noIMTm);
  const mpz_class& p = in.p.field().characteristic();
  const auto read = [&](const Polynomial& a) {
    std::string text = p == 0 ? "(0" : "Mod(1," + p.get_str() + ")*(0";
    for (const AlgebraTerm& term : AlgebraPolynomial(a).terms()) {
      // PARI eliminates the variable that it calls x.
      text += "+(" + term.coefficient.get_str() + ")*y^" + std::to_string(term.x_exponent) + "*x^" +
              std::to_string(term.y_exponent);
    }
    return gp_read_str((text + ")").c_str());
  };
  GEN a = read(in.p);
  GEN b = read(in.q);
  GEN first = nullptr;
  start();
  GEN whole = liftall(RgX_resultant_all(a, b, &first));
  stop_clock();
  std::vector<mpq_class> coefficients(degpol(whole) + 1);
  for (long i = 0; i < std::ssize(coefficients); ++i) {
    coefficients[i] = mpz_class(itostr(polcoef_i(whole, i, -1)));
  }
  return coefficients;
}

void whole_subresultants(const BenchOptions& options) {
  std::puts("\n| Field | Total degree | S_1, ms | All, ms | Method | PARI, ms |");
  std::puts("|---|--:|--:|--:|---|--:|");
  for (const auto& [characteristic, d] : {std::pair<mpz_class, std::size_t>{prime60, 8},
                                          {prime60, 16},
                                          {prime60, 32},
                                          {101, 32},
                                          {0, 8},
                                          {0, 16}}) {
    const BenchInput in = dense_input({characteristic, d, {}, 16});
    const AlgebraPolynomial p = in.p;
    const AlgebraPolynomial q = in.q;
    std::string_view method;
    const std::vector<double> times = best_times(
        {[&] { (void)subresultants(p, q, 1); }, [&] { method = subresultants(p, q).method; }}, 0.2);
    std::printf("| %s | %zu | %.3g | %.3g | %s |", field_name(characteristic).c_str(), d,
                1e3 * times[0], 1e3 * times[1], method.data());
    print_peers(in, ours_isolated(in).digest, 1e-3, options.cap, {sequence_by_pari});
  }
}

}  // namespace

void intersection_section(const BenchOptions& options) {
  multiplicities();
  first_subresultants();
  whole_subresultants(options);
}

}  // namespace truncres::bench
