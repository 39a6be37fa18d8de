# A whole cluster on one machine, which only that machine can reach. deploy/compose.tls.yml opens it to a group.
# The passwords are in the file .env. See docs/deployment.md.
name: packsweep

x-packsweep: &packsweep
  build: .
  init: true
  restart: unless-stopped
  # A worker takes up to 25 s to drain.
  stop_grace_period: 30s
  depends_on:
    temporal-namespace:
      condition: service_completed_successfully

x-results: &results
  TEMPORAL_ADDRESS: temporal:7233
  PACKSWEEP_DB: postgresql://packsweep@postgres/packsweep
  PGPASSWORD: &password ${POSTGRES_PASSWORD:?write the database's password into the file .env}

services:
  postgres:
    image: postgres:15-bookworm
    # Temporal may use 52 connections, and each packsweep process that has the database uses four.
    command: [postgres, --max_connections=200]
    environment:
      POSTGRES_USER: packsweep
      POSTGRES_PASSWORD: *password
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

  temporal-schema:
    image: &tools temporalio/admin-tools:1.30.4
    entrypoint: [sh, /deploy/temporal.sh, schema]
    environment: &persistence
      POSTGRES_HOST: postgres
      POSTGRES_PASSWORD: *password
    volumes: &settings
      - ./deploy:/deploy:ro
    depends_on:
      postgres:
        condition: service_healthy

  temporal:
    image: temporalio/server:1.30.4
    entrypoint: [sh, /deploy/temporal.sh, start]
    environment:
      <<: *persistence
      HEAD_ADDRESS: 0.0.0.0
      IN_CONTAINER: "1"
    ports:
      - "127.0.0.1:7233:7233"
    volumes: *settings
    depends_on:
      temporal-schema:
        condition: service_completed_successfully
    restart: unless-stopped

  temporal-namespace:
    image: *tools
    entrypoint: [sh, /deploy/temporal.sh, namespace]
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      TEMPORAL_RETENTION: ${TEMPORAL_RETENTION:-}
    volumes: *settings
    depends_on: [temporal]

  temporal-ui:
    image: temporalio/ui:2.49.1
    environment:
      TEMPORAL_ADDRESS: temporal:7233
      # It is served over plain HTTP.
      TEMPORAL_CSRF_COOKIE_INSECURE: "true"
      TEMPORAL_CORS_ORIGINS: http://127.0.0.1:8233
    ports:
      - "127.0.0.1:8233:8080"
    depends_on: [temporal]
    restart: unless-stopped

  coordinator:
    <<: *packsweep
    command: [worker, --coordinator, --threads, "0"]
    environment: *results
    # The working folder, for input files and exports.
    volumes:
      - results:/data

  worker:
    <<: *packsweep
    command: [worker, --threads, "${WORKER_THREADS:-2}"]
    environment:
      TEMPORAL_ADDRESS: temporal:7233

  dashboard:
    <<: *packsweep
    command: [serve, --host, 0.0.0.0, --control, --temporal, "temporal:7233"]
    environment:
      <<: *results
      PACKSWEEP_TOKEN: ${PACKSWEEP_TOKEN:?write a token for the dashboard into the file .env}
    ports:
      - "127.0.0.1:7405:7405"

volumes:
  postgres:
  results:
