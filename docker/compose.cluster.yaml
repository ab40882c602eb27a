# A server, any number of workers, and three brokers of which one may be lost:
#   docker compose -f docker/compose.cluster.yaml up --build --scale worker=4
x-broker: &broker
  image: docker.io/library/nats:2.10
  command: [--config, /etc/nats/cluster.conf]
  networks: [queue]
  restart: unless-stopped

x-truncres: &truncres
  build: ..
  depends_on: [nats-1, nats-2, nats-3]
  read_only: true
  cap_drop: [ALL]
  restart: unless-stopped
  # Longer than the grace period of a server or worker, so that work in flight can end.
  stop_grace_period: 40s

x-queue: &queue
  TRUNCRES_QUEUE: nats://nats-1:4222,nats://nats-2:4222,nats://nats-3:4222
  TRUNCRES_QUEUE_REPLICAS: "3"

services:
  server:
    <<: *truncres
    environment:
      <<: *queue
      TRUNCRES_API_KEY:
    # Set TRUNCRES_API_KEY before publishing the port beyond this machine.
    ports: ["127.0.0.1:8080:8080"]
    networks: [default, queue]

  worker:
    <<: *truncres
    command: [worker]
    environment: *queue
    networks: [queue]
    # A worker has no port to probe.
    healthcheck: { disable: true }
    deploy: { replicas: 2 }

  nats-1:
    <<: *broker
    environment: [SERVER_NAME=nats-1]
    volumes: ["./nats.conf:/etc/nats/cluster.conf:ro", "nats-1:/data"]
  nats-2:
    <<: *broker
    environment: [SERVER_NAME=nats-2]
    volumes: ["./nats.conf:/etc/nats/cluster.conf:ro", "nats-2:/data"]
  nats-3:
    <<: *broker
    environment: [SERVER_NAME=nats-3]
    volumes: ["./nats.conf:/etc/nats/cluster.conf:ro", "nats-3:/data"]

networks:
  # The brokers ask for no password, so only these services can reach them.
  queue: { internal: true }

volumes:
  nats-1:
  nats-2:
  nats-3:
