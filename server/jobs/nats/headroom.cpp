#include "jobs/nats/headroom.hpp"

#include <cstdint>
#include <limits>
#include <optional>

namespace truncres::jobs::nats {
namespace {

constexpr std::size_t account_margin = std::size_t{16} << 10;
/// A blob up to this size is not worth a round trip to measure the store again.
constexpr std::size_t small_blob_bytes = std::size_t{16} << 10;
constexpr std::chrono::seconds capacity_lifetime{60};
constexpr std::chrono::seconds refusal_lifetime{10};

}  // namespace

bool Headroom::measure() {
  const std::optional<StreamState> records = records_.state();
  const std::optional<StreamState> chunks = chunks_.state();
  if (!records || !chunks) return false;
  record_bytes_ = records->bytes;
  chunk_bytes_ = chunks->bytes;
  replicas_ = chunks->replicas;
  return true;
}

void Headroom::require_for_job(std::size_t bytes) {
  require_capacity((this->bytes() + bytes) / 5 * 8);
  require_within_account(bytes + 8 * account_margin);
}

void Headroom::require_for_blob(std::size_t bytes) {
  if (bytes > small_blob_bytes) chunk_bytes_ = chunks_.state().value_or(StreamState{}).bytes;
  require_capacity((this->bytes() + bytes) / 7 * 8);
  require_within_account(bytes + 4 * account_margin);
}

void Headroom::require_within_account(std::size_t bytes) {
  if (!account_may_have_limit_) return;
  NatsPointer<jsAccountInfo, jsAccountInfo_Destroy> account;
  connection_.check(
      js_GetAccountInfo(account.out(), connection_.jetstream().get(), nullptr, nullptr));
  const std::int64_t limit = account->Limits.MaxStore;
  account_may_have_limit_ = limit > 0;
  const std::size_t needed = account->Store + (bytes + account_margin) * replicas_;
  if (limit > 0 && needed > static_cast<std::size_t>(limit)) refuse();
}

bool Headroom::has_refused_lately() const { return Clock::now() < refusal_recent_until_.load(); }

void Headroom::require_capacity(std::size_t bytes) {
  const std::scoped_lock lock(mutex_);
  if (Clock::now() >= known_until_) {
    known_capacity_ = 0;
    known_until_ = Clock::now() + capacity_lifetime;
    account_may_have_limit_ = true;
  }
  // Asking for more than is needed spares later writes the question.
  if (bytes > known_capacity_ && !broker_could_hold(4 * bytes) && !broker_could_hold(bytes)) {
    refuse();
  }
}

bool Headroom::broker_could_hold(std::size_t bytes) {
  const std::optional<bool> answer = chunks_.could_reserve(bytes, replicas_, records_);
  if (answer) {
    broker_has_answered_ = true;
    if (*answer) known_capacity_ = bytes;
    return *answer;
  }
  if (broker_has_answered_) throw StoreUnavailable("the broker does not say whether it has room");
  // This user may lack the permission to ask. The broker's own refusals then have to do.
  known_capacity_ = std::numeric_limits<std::size_t>::max();
  return true;
}

void Headroom::refuse() {
  refusal_recent_until_ = Clock::now() + refusal_lifetime;
  throw broker_is_full();
}

}  // namespace truncres::jobs::nats
