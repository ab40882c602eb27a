#include "domains/domain.hpp"

#include <algorithm>
#include <array>

namespace truncres::detail {

const Domain& domain_of(const Field& field) {
  static constexpr std::array domains{&prime_field_domain, &rational_domain};
  return **std::ranges::find_if(domains,
                                [&](const Domain* domain) { return domain->covers(field); });
}

}  // namespace truncres::detail
