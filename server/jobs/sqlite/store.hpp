#pragma once

#include <filesystem>
#include <memory>

#include "jobs/store.hpp"

namespace truncres::jobs::sqlite {

/// The embedded store in `directory`, which is created if need be. A write is on disk when it
/// returns. Servers that share the directory see all its jobs; each is delivered the jobs that it
/// added and those of servers that are gone. Throws StoreUnavailable, or StoreUnusable for a newer
/// format.
[[nodiscard]] std::unique_ptr<JobStore> open_store(const std::filesystem::path& directory);

}  // namespace truncres::jobs::sqlite
