#include <algorithm>
#include <cstdlib>
#include <truncres/error.hpp>

#include "kernel/kernels.hpp"

namespace truncres::detail {
namespace {

const Kernels& select() {
  // NOLINTNEXTLINE(concurrency-mt-unsafe): the library never changes the environment.
  const char* wanted = std::getenv("TRUNCRES_KERNEL");
  if (wanted == nullptr || *wanted == '\0') return *supported_kernels().front();

  constexpr std::array<std::string_view, 5> ladder{"ifma", "avx512", "avx2", "neon", "portable"};
  for (auto rung = std::find(ladder.begin(), ladder.end(), wanted); rung != ladder.end(); ++rung) {
    for (const Kernels* kernels : supported_kernels()) {
      if (kernels->name == *rung) return *kernels;
    }
  }
  throw InvalidInput("TRUNCRES_KERNEL must be ifma, avx512, avx2, neon or portable");
}

}  // namespace

const Kernels& selected_kernels() {
  static const Kernels& selected = select();
  return selected;
}

}  // namespace truncres::detail
