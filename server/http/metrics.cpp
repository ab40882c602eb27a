#include "http/metrics.hpp"

#include <prometheus/counter.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>

#include <algorithm>
#include <map>
#include <utility>

namespace truncres::server {

struct Metrics::Families {
  struct RouteMetrics {
    prometheus::Counter* count = nullptr;
    prometheus::Histogram* latency = nullptr;
  };

  prometheus::Registry registry;
  prometheus::Family<prometheus::Counter>& counts = prometheus::BuildCounter()
                                                        .Name("truncres_http_requests_total")
                                                        .Help("Requests by route and status.")
                                                        .Register(registry);
  prometheus::Family<prometheus::Histogram>& latencies =
      prometheus::BuildHistogram()
          .Name("truncres_http_request_duration_seconds")
          .Help("Time from the first byte of a request to the last of its response.")
          .Register(registry);
  /// By route and status. Asking the library each time would hash the labels of every request.
  std::map<std::pair<std::string_view, int>, RouteMetrics> by_route;
};

Metrics::Metrics() : families_(std::make_unique<Families>()) {}
Metrics::~Metrics() = default;

void Metrics::record(std::string_view route, int status, double seconds) {
  Families::RouteMetrics& metrics = families_->by_route[{route, status}];
  if (metrics.latency == nullptr) {
    const std::string name(route);
    metrics.count = &families_->counts.Add({{"route", name}, {"status", std::to_string(status)}});
    metrics.latency = &families_->latencies.Add(
        {{"route", name}},
        prometheus::Histogram::BucketBoundaries{0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3,
                                                1, 3, 10, 30, 100, 300});
  }
  metrics.count->Increment();
  metrics.latency->Observe(seconds);
}

std::string Metrics::render(const std::vector<Sample>& samples) const {
  std::vector<prometheus::MetricFamily> families = families_->registry.Collect();
  for (const Sample& sample : samples) {
    auto family = std::ranges::find(families, sample.name, &prometheus::MetricFamily::name);
    if (family == families.end()) {
      const auto type = sample.kind == Sample::Type::counter ? prometheus::MetricType::Counter
                                                             : prometheus::MetricType::Gauge;
      family = families.insert(family, {sample.name, sample.help, type, {}});
    }
    prometheus::ClientMetric& metric = family->metric.emplace_back();
    metric.counter.value = metric.gauge.value = sample.value;
    for (const auto& [name, value] : sample.labels) metric.label.push_back({name, value});
  }
  return prometheus::TextSerializer().Serialize(families);
}

}  // namespace truncres::server
