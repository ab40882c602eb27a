// The section on roots in one name, beside PARI and MPSolve, which run as programs.
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>
#include <string>
#include <truncres/algebra_text.hpp>
#include <truncres/solve.hpp>

#include "curves/flint/numbers.hpp"
#include "measure.hpp"
#include "sections.hpp"

namespace truncres::bench {
namespace {

/// Square-free, from the constant coefficient up.
using IntegerCoefficients = std::vector<mpz_class>;

struct RootsWorkload {
  std::string_view name;
  IntegerCoefficients coefficients;
  std::size_t digits = 17;
};

IntegerCoefficients chebyshev(unsigned degree) {
  curves::IntegerPolynomial f;
  fmpz_poly_chebyshev_t(f, degree);
  IntegerCoefficients a(degree + 1);
  for (unsigned i = 0; i <= degree; ++i) fmpz_get_mpz(a[i].get_mpz_t(), f->coeffs + i);
  return a;
}

/// (x - 1) ... (x - degree) + offset.
IntegerCoefficients wilkinson(unsigned degree, int offset) {
  IntegerCoefficients a{1};
  for (unsigned root = 1; root <= degree; ++root) {
    a.insert(a.begin(), 0);
    for (unsigned i = 0; i < root; ++i) a[i] -= root * a[i + 1];
  }
  a[0] += offset;
  return a;
}

IntegerCoefficients monic_with(unsigned degree, IntegerCoefficients lowest) {
  lowest.resize(degree);
  lowest.emplace_back(1);
  return lowest;
}

IntegerCoefficients dense_random(unsigned degree) {
  gmp_randclass random(gmp_randinit_default);
  IntegerCoefficients a(degree + 1);
  for (mpz_class& c : a) c = 2 * random.get_z_bits(10) - 1023;
  return a;
}

std::string joined(const IntegerCoefficients& a, const char* separator) {
  std::string text;
  for (const mpz_class& c : a) text += (text.empty() ? "" : separator) + c.get_str();
  return text;
}

struct PeerRun {
  enum class End { finished, missing, timed_out };

  End end = End::missing;
  double seconds = 0;
  std::string output{};
};

/// Runs a command on a file with the given text, for at most `cap` seconds.
PeerRun run_peer(const std::string& command, const std::string& input, unsigned cap) {
  if (cap == 0) return {};
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() / ("truncres-roots-" + std::to_string(getpid()));
  std::ofstream(file) << input;
  const std::string line = "timeout -k 1 " + std::to_string(cap) + " " + command + " '" +
                           file.string() + "' 2>/dev/null </dev/null";
  PeerRun run;
  const auto start = std::chrono::steady_clock::now();
  if (FILE* const pipe = popen(line.c_str(), "r"); pipe != nullptr) {
    for (int c = 0; (c = std::fgetc(pipe)) != EOF;) run.output += static_cast<char>(c);
    if (pclose(pipe) == 0) run.end = PeerRun::End::finished;
  }
  run.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  std::filesystem::remove(file);
  if (run.seconds >= cap) return {PeerRun::End::timed_out, static_cast<double>(cap)};
  return run;
}

/// PARI's own clock counts, and short calls are repeated.
PeerRun by_pari(const RootsWorkload& workload, const std::string& function, std::size_t count,
                unsigned cap) {
  PeerRun run =
      run_peer("gp -q -f -s 1G --default nbthreads=1",
               "default(realprecision, " + std::to_string(workload.digits) + ");\nf = Polrev([" +
                   joined(workload.coefficients, ",") + "]); t = getabstime(); n = 0;\n" +
                   "until(getabstime() - t >= 100, r = " + function + "(f); n++);\n" +
                   "print(#r, \" \", n, \" \", getabstime() - t);\n",
               cap);
  if (run.end != PeerRun::End::finished) return run;
  std::size_t found = 0;
  double calls = 0;
  if (!(std::istringstream(run.output) >> found >> calls >> run.seconds)) return {};
  if (found != count) throw std::runtime_error("a peer's answer differs");
  run.seconds /= 1e3 * calls;
  return run;
}

/// The time includes that of starting it, a few milliseconds.
PeerRun by_mpsolve(const RootsWorkload& workload, unsigned cap) {
  const std::size_t degree = workload.coefficients.size() - 1;
  PeerRun run = run_peer("mpsolve -j 1 -G a -o " + std::to_string(workload.digits),
                         "Degree=" + std::to_string(degree) + ";\nMonomial;\nReal;\nInteger;\n" +
                             joined(workload.coefficients, "\n") + "\n",
                         cap);
  if (run.end == PeerRun::End::finished &&
      std::cmp_not_equal(std::ranges::count(run.output, '('), degree)) {
    throw std::runtime_error("a peer's answer differs");
  }
  return run;
}

/// Prints our time, each peer's, and ours over the fastest of theirs.
void print_race(double seconds, const std::vector<PeerRun>& peers) {
  std::printf(" %.3g |", 1e3 * seconds);
  const auto is_late = [](const PeerRun& run) { return run.end == PeerRun::End::timed_out; };
  const PeerRun* fastest = nullptr;
  for (const PeerRun& run : peers) {
    if (run.end == PeerRun::End::missing) {
      std::printf(" |");
      continue;
    }
    std::printf(" %s%.*f |", is_late(run) ? "> " : "", run.seconds < 0.1 ? 1 : 0,
                1e3 * run.seconds);
    if (fastest == nullptr || run.seconds < fastest->seconds) fastest = &run;
  }
  fastest == nullptr
      ? std::printf(" |")
      : std::printf(" %s%.2g |", is_late(*fastest) ? "< " : "", seconds / fastest->seconds);
}

void print_roots_row(const RootsWorkload& workload, unsigned cap) {
  std::string sum = "0";
  for (std::size_t i = 0; i < workload.coefficients.size(); ++i) {
    sum += " + (" + workload.coefficients[i].get_str() + ")*x^" + std::to_string(i);
  }
  const AlgebraPolynomial f =
      text::parse_texts({.polynomials = {sum}}, Field(0), {.eliminate = "y", .variable = "x"})
          .polynomials[0];
  Solutions real;
  Solutions all;
  const std::vector<double> times =
      best_times({[&] { real = roots(f, {.over = Over::real, .digits = workload.digits}); },
                  [&] { all = roots(f, {.over = Over::complex, .digits = workload.digits}); }},
                 0.3);
  std::printf("| %s |", std::string(workload.name).c_str());
  print_race(times[0], {by_pari(workload, "polrootsreal", real.points.size(), cap)});
  print_race(times[1],
             {by_pari(workload, "polroots", all.points.size(), cap), by_mpsolve(workload, cap)});
  std::printf("\n");
  std::fflush(stdout);
}

}  // namespace

void roots_section(const BenchOptions& options) {
  const mpz_class one = 1;
  std::puts("| Polynomial | Real, ms | PARI | Ratio | Complex, ms | PARI | MPSolve | Ratio |");
  std::puts("|---|--:|--:|--:|--:|--:|--:|--:|");
  for (const RootsWorkload& workload : options.chosen<RootsWorkload>({
           {"chebyshev-400", chebyshev(400)},
           {"wilkinson-200", wilkinson(200, 0)},
           {"wilkinson-200-plus-1", wilkinson(200, 1)},
           {"mignotte-101", monic_with(101, {-2, one << 34, -(one << 65)})},
           {"dense-10", dense_random(10)},
           {"dense-100", dense_random(100)},
           {"dense-1000", dense_random(1000)},
           {"dense-10000", dense_random(10'000)},
           {"trinomial-5000", monic_with(5000, {-1, -1})},
           {"dense-100-to-1000-digits", dense_random(100), 1000},
           {"dense-10-to-100000-digits", dense_random(10), 100'000},
       })) {
    print_roots_row(workload, options.cap);
  }
}

}  // namespace truncres::bench
