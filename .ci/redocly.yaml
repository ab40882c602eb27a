extends:
  - recommended-strict
rules:
  # The project has no licence to name, and its server is the one on the reader's own machine.
  info-license: off
  info-license-strict: off
  no-server-example.com: off
  # Probes and pages have no client error worth listing.
  operation-4xx-response: off
