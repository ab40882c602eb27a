// The sections on systems over finite fields, and on factors and gcds.
#include <unistd.h>

#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <string>
#include <truncres/algebra_text.hpp>
#include <truncres/factor.hpp>
#include <truncres/solve.hpp>

#include "measure.hpp"
#include "sections.hpp"

// clang-format off
#include <flint/fmpz_mpoly_factor.h>
#include <flint/nmod_mpoly_factor.h>
// clang-format on

namespace truncres::bench {
namespace {

struct Coefficients {
  std::string name;
  mpz_class characteristic;
  /// In a.
  std::string extension{};
  unsigned degree = 1;

  [[nodiscard]] AlgebraPolynomial read(const std::string& polynomial) const {
    return text::parse_texts({.polynomials = {polynomial}, .extension = extension},
                             Field(characteristic), {.eliminate = "y", .variable = "x"})
        .polynomials[0];
  }

  [[nodiscard]] std::string written(const AlgebraPolynomial& a) const {
    return text::to_string(a, {.generator = extension.empty() ? "" : "a"});
  }

  /// Of a total degree. Numbers are any residues, or have 10 bits.
  [[nodiscard]] std::string dense_curve(gmp_randclass& random, unsigned total) const {
    std::string sum = "(0";
    for (unsigned j = 0; j <= total; ++j) {
      for (unsigned i = 0; i + j <= total; ++i) {
        for (unsigned c = 0; c < degree; ++c) {
          const mpz_class number = characteristic == 0 ? mpz_class(random.get_z_bits(11) - 1024)
                                                       : random.get_z_range(characteristic);
          sum += " + (" + number.get_str() + ")*x^" + std::to_string(i) + "*y^" + std::to_string(j);
          if (c > 0) sum += "*a^" + std::to_string(c);
        }
      }
    }
    return sum + ")";
  }
};

/// Ends a line with the time of a program, and ours over that. Its script prints milliseconds, and
/// then a number that must be `answer`.
void print_program(const std::string& command, const std::string& script, std::size_t answer,
                   double our_seconds, unsigned cap) {
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() / ("truncres-peer-" + std::to_string(getpid()));
  std::ofstream(file) << script;
  const std::string line =
      "timeout " + std::to_string(cap) + " " + command + " 2>/dev/null <'" + file.string() + "'";
  FILE* const output = cap == 0 ? nullptr : popen(line.c_str(), "r");
  double milliseconds = 0;
  std::size_t found = 0;
  const bool answered =
      output != nullptr && std::fscanf(output, "%lf %zu", &milliseconds, &found) == 2;
  constexpr int timed_out = 124;
  const bool is_late = output != nullptr && pclose(output) >> 8 == timed_out;
  std::filesystem::remove(file);
  if (answered && found != answer) throw std::runtime_error("a peer's answer differs");
  if (answered) {
    std::printf(" %.4g | %.2g |\n", milliseconds, 1e3 * our_seconds / milliseconds);
  } else {
    is_late ? std::printf(" > %u000 | |\n", cap) : std::printf(" | |\n");
  }
  std::fflush(stdout);
}

void finite_row(const Coefficients& field, unsigned degree, bool orbits, unsigned cap) {
  gmp_randclass random(gmp_randinit_default);
  const AlgebraPolynomial p = field.read(field.dense_curve(random, degree));
  const AlgebraPolynomial q = field.read(field.dense_curve(random, degree));
  Solutions found;
  AlgebraSeries r;
  const std::vector<double> times = best_times(
      {[&] { found = solve(p, q, {.orbits = orbits}); }, [&] { r = resultant(p, q); }}, 0.3);
  std::printf("| %s | %u | %s | %.3g | %.3g | %.3g |", field.name.c_str(), degree,
              orbits ? "orbits" : "points",
              1e3 * estimate_solve(p, q, {.orbits = orbits}, {}).seconds, 1e3 * times[1],
              1e3 * times[0]);

  // In a large field, each root of the resultant has one point.
  const std::string prime = field.characteristic.get_str();
  const std::string domain =
      field.extension.empty() ? prime : "[" + field.extension + "," + prime + "]";
  const std::string call = orbits ? "#factormod(R, D)~" : "#polrootsmod(R, D)";
  std::string coefficients;
  for (const AlgebraTerm& term : r.terms) {
    coefficients += "v[" + std::to_string(term.x_exponent + 1) +
                    "] += " + term.coefficient.get_str() +
                    (term.monomial.empty() ? "" : "*a^" + std::to_string(term.monomial[0])) + ";\n";
  }
  print_program("gp -q -f -s 1G",
                "v = vector(" + std::to_string(degree * degree + 1) + ");\n" + coefficients +
                    "R = Polrev(v); D = " + domain + "; best = oo; start = getabstime();\n" +
                    "until(getabstime() > start + 700, t = getabstime(); k = 0;" +
                    "until(getabstime() >= t + 100, n = " + call + "; k++);" +
                    "best = min(best, (getabstime() - t) / k));\nprintf(\"%.3f %d\", best, n)\n",
                orbits ? found.orbits.size() : found.points.size(), times[0], cap);
}

/// The same work for FLINT alone, whose operands are read beforehand, and never freed.
Timed by_flint_alone(const Coefficients& field, const std::string& p, const std::string& q) {
  std::array names{"y", "x"};
  const bool is_gcd = !q.empty();
  if (field.characteristic == 0) {
    fmpz_mpoly_ctx_t context;
    fmpz_mpoly_t a, b, g;
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_ctx_init(context, 2, ORD_LEX);
    for (auto* each : {a, b, g}) fmpz_mpoly_init(each, context);
    fmpz_mpoly_factor_init(factors, context);
    fmpz_mpoly_set_str_pretty(a, p.c_str(), names.data(), context);
    if (is_gcd) fmpz_mpoly_set_str_pretty(b, q.c_str(), names.data(), context);
    return [=]() mutable {
      is_gcd ? fmpz_mpoly_gcd(g, a, b, context) : fmpz_mpoly_factor(factors, a, context);
    };
  }
  nmod_mpoly_ctx_t context;
  nmod_mpoly_t a, b, g;
  nmod_mpoly_factor_t factors;
  nmod_mpoly_ctx_init(context, 2, ORD_LEX, field.characteristic.get_ui());
  for (auto* each : {a, b, g}) nmod_mpoly_init(each, context);
  nmod_mpoly_factor_init(factors, context);
  nmod_mpoly_set_str_pretty(a, p.c_str(), names.data(), context);
  if (is_gcd) nmod_mpoly_set_str_pretty(b, q.c_str(), names.data(), context);
  return [=]() mutable {
    is_gcd ? nmod_mpoly_gcd(g, a, b, context) : nmod_mpoly_factor(factors, a, context);
  };
}

/// Factors P, or takes the gcd with Q unless that is empty.
void factor_row(const Coefficients& field, const std::string& shape, const std::string& p_text,
                const std::string& q_text, unsigned cap) {
  const bool is_gcd = !q_text.empty();
  const AlgebraPolynomial p = field.read(p_text);
  const AlgebraPolynomial q = field.read(is_gcd ? q_text : "0");
  std::size_t answer = 0;
  std::vector<Timed> works{[&] { answer = is_gcd ? gcd(p, q).degree_y() : factor(p).list.size(); }};
  if (field.extension.empty()) works.push_back(by_flint_alone(field, p_text, q_text));
  const std::vector<double> times = best_times(works, 0.3);
  std::printf("| %s | %s | %s | %.3g | %.3g | %s |", is_gcd ? "gcd" : "factor", field.name.c_str(),
              shape.c_str(),
              1e3 * (is_gcd ? estimate_gcd(p, q, {}) : estimate_factor(p, {})).seconds,
              1e3 * times[0], times.size() > 1 ? "FLINT" : "Singular");
  if (times.size() > 1) {
    std::printf(" %.4g | %.2g |\n", 1e3 * times[1], times[0] / times[1]);
    return;
  }
  const std::string call = is_gcd ? "n = deg(gcd(P, Q))" : "n = size(factorize(P, 1))";
  print_program("Singular -q -t --no-rc --ticks-per-sec 1000000",
                "ring r = (0, a), (y, x), dp; minpoly = " + field.extension +
                    ";\npoly P = " + field.written(p) + ";\npoly Q = " + field.written(q) + ";\n" +
                    "int n, t, best; int start = rtimer; while (rtimer < start + 300000) {" +
                    "t = rtimer; " + call + "; t = rtimer - t;" +
                    "if (best == 0 || t < best) { best = t; } }\n" +
                    "print(string(best) + \"e-3 \" + string(n)); quit;\n",
                answer, times[0], cap);
}

void product_rows(const Coefficients& field, unsigned degree, unsigned cap) {
  gmp_randclass random(gmp_randinit_default);
  const std::string shared = field.dense_curve(random, degree) + "*";
  const std::string p = shared + field.dense_curve(random, degree);
  const std::string shape = std::to_string(degree) + " + " + std::to_string(degree);
  factor_row(field, shape, p, "", cap);
  factor_row(field, shape, p, shared + field.dense_curve(random, degree), cap);
}

}  // namespace

void finite_section(const BenchOptions& options) {
  std::puts(
      "| Field | Degree | Lists | Estimate, ms | Resultant, ms | ms | PARI, ms | Over PARI |");
  std::puts("|---|--:|---|--:|--:|--:|--:|--:|");
  const Coefficients p30{"p30", 1073741827};
  for (const unsigned degree : {5, 40, 80, 120}) finite_row(p30, degree, false, options.cap);
  finite_row({"p60", prime60}, 100, false, options.cap);
  finite_row({"2^255 - 19", (mpz_class(1) << 255) - 19}, 30, false, options.cap);
  finite_row({"2^2203 - 1", (mpz_class(1) << 2203) - 1}, 6, false, options.cap);
  finite_row({"p30^2", p30.characteristic, "a^2 + 1", 2}, 20, false, options.cap);
  finite_row({"2^64", 2, "a^64 + a^4 + a^3 + a + 1", 64}, 10, false, options.cap);
  for (const unsigned degree : {10, 40}) finite_row(p30, degree, true, options.cap);
}

void factors_section(const BenchOptions& options) {
  std::puts("| Operation | Field | Input | Estimate, ms | ms | Peer | Its ms | Over the peer |");
  std::puts("|---|---|---|--:|--:|---|--:|--:|");
  for (const Coefficients& field : {Coefficients{"Q", 0}, {"p60", prime60}}) {
    for (const unsigned degree : {3, 20, 40, 50, 100}) product_rows(field, degree, options.cap);
  }
  const Coefficients gaussian{"Q(i)", 0, "a^2 + 1", 2};
  const Coefficients cubic{"a^3 = 2", 0, "a^3 - 2", 3};
  const Coefficients quintic{"a^5 = a + 1", 0, "a^5 - a - 1", 5};
  for (const Coefficients& field : {gaussian, cubic, quintic}) {
    for (const unsigned degree : {3, 10, 20}) product_rows(field, degree, options.cap);
  }
  gmp_randclass random(gmp_randinit_default);
  factor_row(cubic, "irreducible, 20", cubic.dense_curve(random, 20), "", options.cap);
  factor_row(gaussian, "x^24 - y^24", "x^24 - y^24", "", options.cap);
  factor_row(quintic, "in one name", "(x^30 + a*x^7 + 3)*(x^20 - a^2*x + 1)", "", options.cap);
  factor_row(cubic, "sparse", "(y^30 + a*x^7*y + x)*(y^20*x - a^2*x^31 + 1)", "", options.cap);
}

}  // namespace truncres::bench
