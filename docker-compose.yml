# A whole cluster on one machine. See docs/cluster.md.
name: packsweep

x-node: &node
  build: .
  environment:
    TEMPORAL_ADDRESS: temporal:7233
  depends_on:
    temporal:
      condition: service_healthy
  init: true
  restart: unless-stopped
  # A worker takes up to 25 s to drain.
  stop_grace_period: 30s

services:
  temporal:
    image: temporalio/temporal:1.9.1
    command: [server, start-dev, --ip, 0.0.0.0, --db-filename, /home/temporal/temporal.db]
    # The server has no authentication, so only this machine may reach it.
    ports:
      - "127.0.0.1:7233:7233"
      - "127.0.0.1:8233:8233"
    # The image's user can write only to its home.
    volumes:
      - temporal:/home/temporal
    healthcheck:
      test: [CMD, temporal, operator, cluster, health, --address, "127.0.0.1:7233"]
      interval: 5s
      retries: 12
    restart: unless-stopped

  coordinator:
    <<: *node
    command: [worker, --coordinator, --threads, "0"]
    volumes:
      - results:/data

  worker:
    <<: *node
    command: [worker, --threads, "${WORKER_THREADS:-2}"]

volumes:
  temporal:
  results:
