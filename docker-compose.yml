# A whole cluster on one machine. See docs/deployment.md.
name: packsweep

x-node: &node
  build: .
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

  postgres:
    image: postgres:15-bookworm
    environment:
      POSTGRES_USER: packsweep
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password for the database}
    ports:
      - "127.0.0.1:${POSTGRES_PORT:-5432}:5432"
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      # Over TCP, because the image's set-up runs a temporary server on the socket alone.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, packsweep]
      interval: 5s
      retries: 12
    restart: unless-stopped

  coordinator:
    <<: *node
    command: [worker, --coordinator, --threads, "0"]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      PACKSWEEP_DB: postgresql://packsweep@postgres/packsweep
      PGPASSWORD: ${POSTGRES_PASSWORD}
    # The working folder, for input files and exports.
    volumes:
      - results:/data
    depends_on:
      temporal:
        condition: service_healthy
      postgres:
        condition: service_healthy

  worker:
    <<: *node
    command: [worker, --threads, "${WORKER_THREADS:-2}"]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    depends_on:
      temporal:
        condition: service_healthy

  dashboard:
    <<: *node
    profiles: [dashboard]
    # Without PACKSWEEP_TOKEN, serve would print a random token into the container's log.
    entrypoint:
      [sh, -c, ': "$${PACKSWEEP_TOKEN:?choose a token for the dashboard}"; exec packsweep serve --host 0.0.0.0']
    environment:
      PACKSWEEP_DB: postgresql://packsweep@postgres/packsweep
      PGPASSWORD: ${POSTGRES_PASSWORD}
      PACKSWEEP_TOKEN: ${PACKSWEEP_TOKEN:-}
    # It has no TLS, so only this machine may reach it.
    ports:
      - "127.0.0.1:7405:7405"
    depends_on:
      postgres:
        condition: service_healthy

volumes:
  temporal:
  postgres:
  results:
