#include "modular/driver.hpp"

#include <algorithm>
#include <array>

namespace truncres::detail {

const Domain& domain_of(const Field& field) {
  static constexpr std::array domains{&finite_field_domain, &rational_domain, &modulus_domain};
  return **std::ranges::find_if(domains,
                                [&](const Domain* domain) { return domain->covers(field); });
}

void series_as_minors(const Instance& instance, const Plan& plan, Context& context,
                      CoefficientSlots slot, Method& /*method*/) {
  const auto series = [&](const Image& image) { return image.series(instance, plan); };
  domain_of(instance.field())
      .minors(instance, {instance.exponents.count, plan.cost.nanoseconds, series}, context, slot);
}

}  // namespace truncres::detail
