// The memory for request bodies, leased as their bytes arrive so that a stalled upload holds
// little.
//
// An upload that finds no memory pauses and keeps what it has, so uploads could deadlock. They do
// not, because an upload grows only while its largest possible size would fit beside the other
// unfinished uploads: the one that grew last can always finish. A chunked upload may be as large as
// the limit, so by this rule it would wait for every other upload. It therefore starts in a
// reserve, and the rule applies only once it finds no more room there.
#pragma once

#include <cstddef>
#include <optional>

#include "runtime/budget.hpp"

namespace truncres::server {

class BodyMemory {
 public:
  /// The reserve for chunked uploads is an eighth of `share`, and comes on top of it.
  explicit BodyMemory(std::size_t share) : share_(share), unfinished_(share), reserve_(share / 8) {}

  /// For a lease that takes all that it needs at once, and so cannot deadlock.
  [[nodiscard]] Budget& share() noexcept { return share_; }
  [[nodiscard]] std::size_t used() const noexcept { return share_.used() + reserve_.used(); }

 private:
  friend class Upload;

  Budget share_;
  /// Counts the part of the share that unfinished uploads hold.
  Budget unfinished_;
  Budget reserve_;
};

/// The memory of one body while it arrives. All uploads belong to one thread.
class Upload {
 public:
  /// `length` is absent for a chunked body. Neither it nor `limit` is over the share.
  Upload(BodyMemory& memory, std::optional<std::size_t> length, std::size_t limit);

  /// Holds at least `bytes`, or the whole body if that is less, and returns true. Otherwise it
  /// changes nothing, and should be asked again later. It takes more than is asked, so that a
  /// buffer of bytes() is seldom moved.
  [[nodiscard]] bool grow_to(std::size_t bytes);

  [[nodiscard]] std::size_t bytes() const noexcept { return lease_.bytes(); }

  /// Ends the upload, and returns the lease on the `bytes` that the body turned out to have.
  [[nodiscard]] Lease finish(std::size_t bytes);

 private:
  /// Holds `bytes` of the share, leaving the reserve, if the share has room for `must_be_free`.
  [[nodiscard]] bool grow_in_share(std::size_t bytes, std::size_t must_be_free);

  BodyMemory& memory_;
  const bool is_chunked_;
  const std::size_t most_bytes_;
  Lease lease_;
  /// As large as lease_ once that draws on the share; empty while it draws on the reserve.
  Lease unfinished_;
};

}  // namespace truncres::server
