# One node, with its jobs in a volume:
#   docker compose -f docker/compose.yaml up --build
services:
  server:
    build: ..
    image: truncres
    # Set TRUNCRES_API_KEY before publishing the port beyond this machine.
    ports: ["127.0.0.1:8080:8080"]
    environment: [TRUNCRES_API_KEY]
    volumes: ["jobs:/var/lib/truncres"]
    read_only: true
    cap_drop: [ALL]
    restart: unless-stopped
    # Longer than the server's own grace period, so that work in flight can end.
    stop_grace_period: 40s

volumes:
  jobs:
