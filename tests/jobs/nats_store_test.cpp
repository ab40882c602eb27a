// What the broker's store must mend, having no transactions.
#include "jobs/nats/stream.hpp"
#include "site.hpp"

namespace truncres::jobs::testing {
namespace {

TEST_CASE("repeating a key queues a job whose server died before it could") {
  const Broker broker;
  Site site(broker);
  const Submission submission{"resultant", "{}", false, "", "key"};
  const Embedded elsewhere;
  const Job job = Site(elsewhere).submit(submission);

  nats::Options options;
  options.urls = {broker.url()};
  const nats::Connection connection(options);
  const nats::Stream records(connection, nats::Stream::Kind::bucket, "truncres_jobs");
  CHECK_FALSE(site.poll());
  records.put("job." + job.id, encode(job));
  records.put("key." + job.key, job.id);
  CHECK_FALSE(site.poll());

  CHECK(site.submit(submission).id == job.id);
  CHECK(site.submit(submission).id == job.id);
  CHECK(site.complete().id == job.id);
  CHECK_FALSE(site.poll());
}

}  // namespace
}  // namespace truncres::jobs::testing
