// What the broker's store must mend, having no transactions.
#include "jobs/nats/stream.hpp"
#include "site.hpp"

namespace truncres::jobs::testing {
namespace {

/// A store, and its streams as they lie in the broker.
struct Streams {
  static nats::Options options_for(const Broker& broker) {
    nats::Options options;
    options.urls = {broker.url()};
    return options;
  }

  Streams() { static_cast<void>(site.store()); }

  Broker broker;
  Site site{broker};
  nats::Connection connection{options_for(broker)};
  nats::Stream records{connection, nats::Stream::Kind::bucket, "truncres_jobs"};
  nats::Stream queue{connection, nats::Stream::Kind::work_queue, "truncres_queue"};
  Submission keyed{"resultant", "{}", false, "", "key"};
};

TEST_CASE_FIXTURE(Streams, "repeating a key queues a job whose server died before it could") {
  const Embedded elsewhere;
  const Job job = Site(elsewhere).submit(keyed);
  records.put("job." + job.id, encode(job));
  records.put("key." + job.key, job.id);
  CHECK_FALSE(site.poll());

  CHECK(site.submit(keyed).id == job.id);
  CHECK(site.submit(keyed).id == job.id);
  CHECK(site.complete().id == job.id);
  CHECK_FALSE(site.poll());
}

TEST_CASE_FIXTURE(Streams, "of two entries for one job, the earlier does not come again") {
  const Job job = site.add();
  const auto earlier = site.take();
  queue.put(job.id, "");
  Site other(broker);
  const auto later = other.take();
  earlier->hand_back();
  CHECK_FALSE(site.poll());
  later->hand_back();
  CHECK(site.take()->id() == job.id);
}

TEST_CASE_FIXTURE(Streams, "a removed job's record and key are erased once they are not recent") {
  const Job job = site.cancel(site.submit(keyed).id).value();
  site.store().remove(job);
  site.store().sweep({});
  CHECK(records.get("job." + job.id));

  for (int write = 0; write < 256; ++write) records.put("barrier", "");
  site.store().sweep({});
  CHECK_FALSE(records.get("job." + job.id));
  CHECK_FALSE(records.get("key." + job.key));
}

}  // namespace
}  // namespace truncres::jobs::testing
