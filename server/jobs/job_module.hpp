#pragma once

#include <memory>

#include "http/module.hpp"
#include "jobs/options.hpp"
#include "runtime/engine.hpp"

namespace truncres::jobs {

/// The job routes and the expiry of ended jobs. With the embedded store it also computes the jobs,
/// on `engine`; with a queue that is left to the workers. Throws as open_ledger does.
[[nodiscard]] std::unique_ptr<server::Module> make_job_module(const JobOptions& options,
                                                              server::Engine& engine);

}  // namespace truncres::jobs
