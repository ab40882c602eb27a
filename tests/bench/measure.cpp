#include "measure.hpp"

#include <NTL/ZZ_pX.h>
#include <NTL/lzz_pX.h>
#include <fcntl.h>
#include <malloc.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <limits>
#include <memory>

namespace truncres::bench {
namespace {

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

template <class Poly, class Context>
Timed yardstick_in(const Context& context, const Workload& workload) {
  context.restore();
  const auto d = static_cast<long>(workload.d);
  const auto k = static_cast<long>(workload.k.value_or(0));
  const bool product = workload.yardstick == Yardstick::product;
  const auto polys = std::make_shared<std::array<Poly, 5>>();
  for (const std::size_t i : {0, 1}) random((*polys)[i], product ? d * (2 * k - 1) + k : d + 1);
  return [=] {
    context.restore();
    auto& [a, b, c, u, v] = *polys;
    product ? mul(c, a, b) : XGCD(c, u, v, a, b);
  };
}

double stopped_at = 0;

std::size_t status_bytes(const std::string& key) {
  std::ifstream status("/proc/self/status");
  std::size_t kibibytes = 0;
  for (std::string word; status >> word && word != key;) {
  }
  status >> kibibytes;
  return kibibytes * 1024;
}

}  // namespace

std::vector<double> best_times(const std::vector<Timed>& works, double seconds) {
  std::vector<double> best(works.size(), std::numeric_limits<double>::infinity());
  const double end = now() + seconds;
  for (int round = 0; round < 3 || now() < end; ++round) {
    for (std::size_t i = 0; i < works.size(); ++i) {
      const double start = now();
      works[i]();
      best[i] = std::min(best[i], now() - start);
    }
  }
  return best;
}

std::pair<Timed, double> yardstick(const Workload& workload) {
  const mpz_class& p = workload.characteristic == 0 ? prime60 : workload.characteristic;
  const std::size_t count =
      workload.yardstick == Yardstick::xgcd_by_term ? 2 * workload.d * workload.d + 1 : 1;
  return {(p >> 60) == 0 ? yardstick_in<NTL::zz_pX>(NTL::zz_pContext(p.get_si()), workload)
                         : yardstick_in<NTL::ZZ_pX>(NTL::ZZ_pContext(testing::to_ntl(p)), workload),
          count};
}

std::size_t digest(const std::vector<mpq_class>& coefficients) {
  std::string text;
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    if (coefficients[i] != 0) text += std::to_string(i) + ':' + coefficients[i].get_str(16) + ' ';
  }
  return std::hash<std::string>()(text);
}

Measurement isolated(const Computation& computation, unsigned cap_seconds) {
  auto* shared = static_cast<Measurement*>(mmap(
      nullptr, sizeof(Measurement), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0));
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    double start = 0;
    std::size_t resident = 0;
    const std::vector<mpq_class> result = computation([&] {
      malloc_trim(0);
      std::ofstream("/proc/self/clear_refs") << "5";  // resets the peak
      resident = status_bytes("VmRSS:");
      alarm(cap_seconds);
      start = now();
    });
    const auto elapsed = [&] { return (stopped_at > start ? stopped_at : now()) - start; };
    const double seconds = elapsed();
    const std::size_t peak = status_bytes("VmHWM:");
    *shared = {Measurement::End::finished, seconds, digest(result),
               peak - std::min(peak, resident)};
    // A short first run is mostly cold caches and page faults.
    for (int run = 0; run < 4 && seconds < 0.1; ++run) {
      computation([&] { start = now(); });
      shared->seconds = std::min(shared->seconds, elapsed());
    }
    _exit(0);
  }
  int status = -1;
  if (child > 0) waitpid(child, &status, 0);
  const Measurement outcome = *shared;
  munmap(shared, sizeof(Measurement));
  if (status == 0) return outcome;
  return {WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM ? Measurement::End::timed_out
                                                             : Measurement::End::failed};
}

void stop_clock() {
  stopped_at = now();
  alarm(0);
}

Timed ours(const BenchInput& in, unsigned threads) {
  return [&in, threads] { (void)resultant(in.p, in.q, in.expansion, {.threads = threads}); };
}

Measurement ours_isolated(const BenchInput& in) {
  const auto computation = [&](const Timed& start) {
    start();
    return resultant(in.p, in.q, in.expansion).coefficients;
  };
  const Measurement outcome = isolated(computation, 0);
  if (outcome.end != Measurement::End::finished) throw std::runtime_error("the computation failed");
  return outcome;
}

}  // namespace truncres::bench
