// Jobs as HTTP shows them.
#pragma once

#include "http/message.hpp"
#include "jobs/store.hpp"

namespace truncres::jobs {

/// 200 with the job's document.
[[nodiscard]] server::HttpResponse describe(const Job& job);

/// 202 with the job's document and its location.
[[nodiscard]] server::HttpResponse accepted(const Job& job);

/// What the direct call would have answered, read from `store` with memory from `budget`. The
/// format is the one that `request` names, or else the one that the submission named.
/// Throws api::Problem if there is no such answer.
[[nodiscard]] server::HttpResponse result(const Job& job, const server::HttpRequest& request,
                                          JobStore& store, server::Budget& budget);

[[nodiscard]] api::Problem no_such_job();

}  // namespace truncres::jobs
