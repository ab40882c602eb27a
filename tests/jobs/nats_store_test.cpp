// What the broker's store must mend, having no transactions.
#include "jobs/nats/stream.hpp"
#include "test_ledger.hpp"

namespace truncres::jobs::testing {
namespace {

/// A store, and its streams as they lie in the broker.
struct BrokerStreams {
  static nats::BrokerOptions options_for(const NatsBackend& broker) {
    nats::BrokerOptions options;
    options.urls = {broker.url()};
    return options;
  }

  BrokerStreams() { static_cast<void>(ledger.store()); }

  NatsBackend broker;
  TestLedger ledger{broker};
  nats::BrokerConnection connection{options_for(broker)};
  nats::Stream records{connection, nats::StreamKind::bucket, "truncres_jobs"};
  nats::Stream queue{connection, nats::StreamKind::work_queue, "truncres_queue"};
  Submission keyed{"resultant", "{}", false, "", "key"};
};

TEST_CASE_FIXTURE(BrokerStreams, "repeating a key queues a job whose server died before it could") {
  const SqliteBackend elsewhere;
  const Job job = TestLedger(elsewhere).submit(keyed);
  records.put("job." + job.id, encode(job));
  records.put("key." + job.key, job.id);
  CHECK_FALSE(ledger.poll());

  CHECK(ledger.submit(keyed).id == job.id);
  CHECK(ledger.submit(keyed).id == job.id);
  CHECK(ledger.complete().id == job.id);
  CHECK_FALSE(ledger.poll());
}

TEST_CASE_FIXTURE(BrokerStreams, "of two entries for one job, the earlier does not come again") {
  const Job job = ledger.add();
  const auto earlier = ledger.take();
  queue.put(job.id, "");
  TestLedger other(broker);
  const auto later = other.take();
  earlier->requeue();
  CHECK_FALSE(ledger.poll());
  later->requeue();
  CHECK(ledger.take()->id() == job.id);
}

TEST_CASE_FIXTURE(BrokerStreams,
                  "a removed job's record and key are erased once they are not recent") {
  const Job job = ledger.cancel(ledger.submit(keyed).id).value();
  ledger.store().remove(job);
  ledger.store().sweep({});
  CHECK(records.get("job." + job.id));

  for (int write = 0; write < 256; ++write) records.put("barrier", "");
  ledger.store().sweep({});
  CHECK_FALSE(records.get("job." + job.id));
  CHECK_FALSE(records.get("key." + job.key));
}

}  // namespace
}  // namespace truncres::jobs::testing
