#include <truncres/estimate.hpp>

#include "operations/series.hpp"

namespace truncres {

Estimate estimate_by_trial(Operation operation, const Polynomial& p, const Polynomial& q,
                           const Expansion& expansion, std::chrono::nanoseconds effort,
                           const Control& control) {
  return detail::estimate_instance({operation, p, q, expansion}, effort, control);
}

Estimate estimate(Operation operation, const Polynomial& p, const Polynomial& q,
                  const Expansion& expansion, unsigned threads) {
  return estimate_by_trial(operation, p, q, expansion, std::chrono::milliseconds(100),
                           {.threads = threads});
}

}  // namespace truncres
