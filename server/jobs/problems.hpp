#pragma once

#include "api/problem.hpp"

namespace truncres::jobs::problems {

inline constexpr api::ProblemKind invalid_key{400, "invalid-idempotency-key",
                                              "The key is not valid"};
inline constexpr api::ProblemKind not_found{404, "job-not-found", "No such job"};
inline constexpr api::ProblemKind not_ended{409, "job-not-ended", "The job has not ended"};
inline constexpr api::ProblemKind cancelled{409, "job-cancelled", "The job was cancelled"};
inline constexpr api::ProblemKind key_reused{422, "idempotency-key-reused",
                                             "The key belongs to another job"};
inline constexpr api::ProblemKind crashed{500, "job-crashed",
                                          "The job kept bringing its process down"};
inline constexpr api::ProblemKind store_full{503, "job-store-full", "The job store is full"};
inline constexpr api::ProblemKind unavailable{503, "job-store-unavailable",
                                              "The job store is unavailable"};

}  // namespace truncres::jobs::problems
