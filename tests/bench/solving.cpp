// The section on solving two curves over the rationals.
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <string>
#include <truncres/algebra_text.hpp>
#include <truncres/solve.hpp>

#include "measure.hpp"
#include "sections.hpp"

// clang-format off
#include <pari/pari.h>
// clang-format on
#undef leading_term

namespace truncres::bench {
namespace {

/// A sum of all monomials in the names up to a total degree, with random coefficients.
std::string dense_text(gmp_randclass& random, int degree, std::span<const std::string> names,
                       unsigned bits) {
  if (names.empty()) {
    return "(" + mpz_class(random.get_z_bits(bits) - (mpz_class(1) << (bits - 1))).get_str() + ")";
  }
  std::string sum = "(0";
  for (int i = 0; i <= degree; ++i) {
    sum += "+(" + names[0] + ")^" + std::to_string(i) + "*" +
           dense_text(random, degree - i, names.subspan(1), bits);
  }
  return sum + ")";
}

std::string chebyshev_text(int degree, const std::string& name) {
  std::string before = "1";
  std::string last = name;
  for (int i = 1; i < degree; ++i) {
    std::string next = "2*" + name;
    next.append("*(").append(last).append(")-(").append(before).append(")");
    before = std::exchange(last, text::to_string(text::parse(next, Field(0))));
  }
  return "(" + last + ")";
}

struct System {
  std::string name;
  Polynomial p;
  Polynomial q;
  SolveOptions options{};
};

System two_curves(std::string name, const std::string& p, const std::string& q,
                  SolveOptions options = {}) {
  return {std::move(name), text::parse(p, Field(0)), text::parse(q, Field(0)), std::move(options)};
}

System dense_system(std::string name, int degree, SolveOptions options = {}, unsigned bits = 10,
                    const std::vector<std::string>& names = {"x", "y"}) {
  gmp_randclass random(gmp_randinit_default);
  const std::string p = dense_text(random, degree, names, bits);
  return two_curves(std::move(name), p, dense_text(random, degree, names, bits),
                    std::move(options));
}

/// The real solutions of P = dP/dy = 0.
System critical_points(std::string name, const Polynomial& p) {
  Polynomial slope(p.field());
  for (const AlgebraTerm& term : AlgebraPolynomial(p).terms()) {
    if (term.y_exponent == 0) continue;
    slope.add_term(term.coefficient * term.y_exponent, term.x_exponent, term.y_exponent - 1);
  }
  return {std::move(name), p, std::move(slope), {.over = Over::real}};
}

Polynomial product_curve(std::initializer_list<int> degrees) {
  gmp_randclass random(gmp_randinit_default);
  std::string product = "1";
  for (const int degree : degrees) product += "*" + dense_text(random, degree, {{"x", "y"}}, 10);
  return text::parse(product, Field(0));
}

/// The shadow of the curve in which two dense surfaces meet.
Polynomial shadow_curve(int degree) {
  gmp_randclass random(gmp_randinit_default);
  const std::vector<std::string> names{"x", "y", "z"};
  const std::string first = dense_text(random, degree, names, 10);
  const std::string second = dense_text(random, degree, names, 10);
  const text::ParsedTexts surfaces =
      text::parse_texts({.polynomials = {first, second}, .parameters = {"z"}}, Field(0));
  Polynomial curve(Field(0));
  for (const AlgebraTerm& term :
       resultant(surfaces.polynomials[0], surfaces.polynomials[1]).terms) {
    curve.add_term(term.coefficient, term.x_exponent, term.monomial[0]);
  }
  return curve;
}

Polynomial ten_circles() {
  std::string product = "1";
  for (int i = 0; i < 10; ++i) {
    product += "*((x-" + std::to_string(i % 4) + ")^2+(y-" + std::to_string(i / 4) + ")^2-" +
               std::to_string(2 + i % 3) + ")";
  }
  return text::parse(product, Field(0));
}

std::vector<System> systems() {
  std::vector<System> all;
  for (const int degree : {5, 10, 20, 30, 40, 64}) {
    all.push_back(dense_system("real-" + std::to_string(degree), degree, {.over = Over::real}));
    all.push_back(dense_system("complex-" + std::to_string(degree), degree));
  }
  all.push_back(critical_points("product-8-8", product_curve({8, 8})));
  all.push_back(critical_points("product-8-8-9", product_curve({8, 8, 9})));
  all.push_back(critical_points("surfaces-4", shadow_curve(4)));
  all.push_back(critical_points("surfaces-5", shadow_curve(5)));
  all.push_back(dense_system("2048-bits", 10, {}, 2048));
  all.push_back(dense_system("1000-digits", 10, {.digits = 1000}));
  all.push_back(dense_system("symmetric", 10, {}, 10, {"x^2", "y^2"}));
  all.push_back(two_curves("chebyshev", chebyshev_text(20, "x") + "-" + chebyshev_text(19, "y"),
                           "2*" + chebyshev_text(21, "y") + "-" + chebyshev_text(17, "x"),
                           {.over = Over::real}));
  all.push_back(critical_points("ten-circles", ten_circles()));
  all.push_back(two_curves("sparse", "x*y^5-67", "x*y^164-70"));
  all.push_back(dense_system("orbits", 20, {.over = Over::field, .orbits = true}));
  return all;
}

/// The seconds that MPSolve takes to isolate the roots of the resultant; 0 if it did not end.
double mpsolve_seconds(const System& system, unsigned cap) {
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() / ("truncres-" + std::to_string(getpid()) + ".pol");
  const std::vector<mpq_class> coefficients = resultant(system.p, system.q).coefficients;
  std::ofstream out(file);
  out << "Monomial;\nReal;\nInteger;\nDegree=" << coefficients.size() - 1 << ";\n\n";
  for (const mpq_class& coefficient : coefficients) out << coefficient << '\n';
  out.close();

  const std::string command = "timeout " + std::to_string(cap) + " mpsolve -j 1 -G i '" +
                              file.string() + "' >/dev/null 2>&1";
  double best = 0;
  for (int run = 0; run < 3 && best < 1; ++run) {
    const auto start = std::chrono::steady_clock::now();
    if (std::system(command.c_str()) != 0) break;  // NOLINT(concurrency-mt-unsafe)
    const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
    best = run == 0 ? taken.count() : std::min(best, taken.count());
  }
  std::filesystem::remove(file);
  return best;
}

/// PARI's resultant, and then its factors or its roots. That finds only the values of x.
Measurement pari_on_resultant(const System& system, unsigned cap) {
  const auto computation = [&](const Timed& start) -> std::vector<mpq_class> {
    static const bool started =
        (pari_init_opts(std::size_t{4} << 30, 0, INIT_DFTm | INIT_noINTGMPm | INIT_noIMTm), true);
    (void)started;
    // PARI eliminates the variable that it calls x.
    const text::VariableNames names{.variable = "y", .eliminate = "x"};
    GEN p = gp_read_str(text::to_string(system.p, names).c_str());
    GEN q = gp_read_str(text::to_string(system.q, names).c_str());
    const long precision = ndec2prec(static_cast<long>(system.options.digits));
    start();
    GEN whole = polresultant0(p, q, 0, 0);
    if (system.options.orbits) {
      ::factor(whole);
    } else if (system.options.over == Over::real) {
      realroots(whole, nullptr, precision);
    } else {
      ::roots(whole, precision);
    }
    return {};
  };
  return isolated(computation, cap);
}

void print_peer_ratios(const System& system, double seconds, unsigned cap) {
  const bool dense = system.name.starts_with("real-") || system.name.starts_with("complex-");
  const double mpsolve = dense ? mpsolve_seconds(system, cap) : 0;
  mpsolve > 0 ? std::printf(" %.3f |", seconds / mpsolve) : std::printf(" |");
  const Measurement pari = pari_on_resultant(system, cap);
  if (pari.end == Measurement::End::finished) {
    std::printf(" %.3f |", seconds / pari.seconds);
  } else if (pari.end == Measurement::End::timed_out) {
    std::printf(" < %.3f |", seconds / cap);
  } else {
    std::printf(" fails |");
  }
}

}  // namespace

void solving_section(const BenchOptions& options) {
  std::puts(
      "| System | Points | ms | Peak, MiB | Gain of two threads | Over our resultant | Over "
      "MPSolve "
      "| Over PARI |\n|---|--:|--:|--:|--:|--:|--:|--:|");
  for (const System& system : options.chosen(systems())) {
    const AlgebraPolynomial p = system.p;
    const AlgebraPolynomial q = system.q;
    std::size_t count = 0;
    const auto solving = [&](unsigned threads) {
      return
          [&, threads] { count = solve(p, q, system.options, {.threads = threads}).points.size(); };
    };
    const Measurement once = isolated(
        [&](const Timed& start) {
          start();
          solving(1)();
          return std::vector<mpq_class>{};
        },
        0);
    const std::vector<double> times =
        best_times({solving(1), solving(2), [&] { (void)resultant(system.p, system.q); }}, 0.3);
    std::printf("| %s | %zu | %.3g | %.1f | %.2f | %.1f |", system.name.c_str(), count,
                1e3 * times[0], mebibytes(once.peak_bytes), times[0] / times[1],
                times[0] / times[2]);
    if (options.cap > 0) print_peer_ratios(system, times[0], options.cap);
    std::printf("\n");
  }
}

}  // namespace truncres::bench
