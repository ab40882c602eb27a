// The results of elimination: series, and polynomials whose coefficients are series.
#pragma once

#include <memory>
#include <optional>
#include <truncres/intersection.hpp>

#include "output/result.hpp"

namespace truncres::api {

[[nodiscard]] std::unique_ptr<Result> series_result(AlgebraSeries series);
/// The series ends after its first term, and has none if there is no leading term.
[[nodiscard]] std::unique_ptr<Result> leading_term_result(AlgebraSeries series);
[[nodiscard]] std::unique_ptr<Result> pseudo_inverse_result(
    std::optional<AlgebraPseudoInverse> inverse);
[[nodiscard]] std::unique_ptr<Result> multiplicity_result(Multiplicity multiplicity);
[[nodiscard]] std::unique_ptr<Result> subresultants_result(Subresultants chain);

}  // namespace truncres::api
