# Added to docker-compose.yml, this opens Temporal and PostgreSQL to a group at HEAD_ADDRESS. Temporal then demands a
# client's certificate, and PostgreSQL demands TLS and a password. See docs/deployment.md.

x-certificate: &certificate
  type: bind
  source: ./certificates/head
  target: /certificate
  read_only: true
  bind:
    create_host_path: false

x-packsweep: &packsweep
  environment:
    TEMPORAL_TLS_SERVER_CA_CERT_PATH: /certificate/authority.pem
    TEMPORAL_TLS_CLIENT_CERT_PATH: /certificate/certificate.pem
    TEMPORAL_TLS_CLIENT_KEY_PATH: /certificate/key.pem
    PGSSLMODE: verify-full
    PGSSLROOTCERT: /certificate/authority.pem
  volumes: [*certificate]

x-temporal: &temporal
  environment:
    TEMPORAL_CERTIFICATE: /certificate
    POSTGRES_AUTHORITY: /certificate/authority.pem
  volumes: [*certificate]

services:
  postgres:
    # PostgreSQL refuses a key that other users can read.
    entrypoint:
      - sh
      - -c
      - install -o postgres -m 600 /certificate/key.pem /run/key.pem && exec docker-entrypoint.sh "$$@"
      - sh
    command:
      - postgres
      - --max_connections=200
      - --ssl=on
      - --ssl_cert_file=/certificate/certificate.pem
      - --ssl_key_file=/run/key.pem
      - --hba_file=/deploy/pg_hba.conf
    ports:
      - "${HEAD_ADDRESS:?write this machine's IP address into the file .env}:${POSTGRES_PORT:-5432}:5432"
    volumes: [*certificate, "./deploy:/deploy:ro"]

  temporal-schema: *temporal
  temporal-namespace: *temporal
  temporal:
    <<: *temporal
    ports:
      - "${HEAD_ADDRESS}:7233:7233"

  temporal-ui:
    environment:
      TEMPORAL_TLS_CA: /certificate/authority.pem
      TEMPORAL_TLS_CERT: /certificate/certificate.pem
      TEMPORAL_TLS_KEY: /certificate/key.pem
      TEMPORAL_TLS_SERVER_NAME: temporal
      TEMPORAL_TLS_ENABLE_HOST_VERIFICATION: "true"
      # The UI has no login, so it must not lend its certificate to this machine's other users.
      TEMPORAL_DISABLE_WRITE_ACTIONS: "true"
    volumes: [*certificate]

  coordinator: *packsweep
  worker: *packsweep
  dashboard: *packsweep
