#!/bin/sh
# Sets up and starts Temporal's server, in a container or on a head node. See docs/deployment.md.
set -eu

refuse() {
  echo "error: $*" >&2
  exit 2
}

DEPLOY_FOLDER=$(cd "$(dirname "$0")" && pwd)
: "${POSTGRES_HOST:=127.0.0.1}" "${POSTGRES_PORT:=5432}" "${POSTGRES_USER:=packsweep}" "${POSTGRES_AUTHORITY:=}"
: "${HEAD_ADDRESS:=127.0.0.1}" "${TEMPORAL_PORT:=7233}" "${TEMPORAL_CERTIFICATE:=}"
: "${TEMPORAL_NAMESPACE:=default}" "${TEMPORAL_RETENTION:=24h}"
export DEPLOY_FOLDER POSTGRES_HOST POSTGRES_PORT POSTGRES_USER HEAD_ADDRESS TEMPORAL_PORT

check_password() {
  case ${POSTGRES_PASSWORD:-} in
    "") refuse "POSTGRES_PASSWORD is not set. Set it to the password of the role $POSTGRES_USER." ;;
    *" "*) refuse "POSTGRES_PASSWORD has a space, which Temporal would send as a plus sign. Change the password." ;;
  esac
}

# Creates the two databases, or migrates them to this release of the server. Doing it twice changes nothing.
schema() {
  check_password
  export SQL_PLUGIN=postgres12 SQL_HOST="$POSTGRES_HOST" SQL_PORT="$POSTGRES_PORT"
  export SQL_USER="$POSTGRES_USER" SQL_PASSWORD="$POSTGRES_PASSWORD"
  [ -z "$POSTGRES_AUTHORITY" ] || export SQL_TLS=true SQL_TLS_CA_FILE="$POSTGRES_AUTHORITY"
  for pair in temporal:temporal temporal_visibility:visibility; do
    export SQL_DATABASE="${pair%:*}"
    temporal-sql-tool create-database --defaultdb postgres
    temporal-sql-tool setup-schema --version 0.0
    temporal-sql-tool update-schema --schema-name "postgresql/v12/${pair#*:}"
  done
}

start() {
  check_password
  # In a container, the published ports decide who can connect.
  if [ "$HEAD_ADDRESS" != 127.0.0.1 ] && [ -z "$TEMPORAL_CERTIFICATE" ] && [ -z "${IN_CONTAINER:-}" ]; then
    refuse "Anybody who reaches $HEAD_ADDRESS could read and change all runs." \
      "Make a certificate with certificates.sh, and set TEMPORAL_CERTIFICATE to its folder."
  fi
  exec temporal-server --config-file "$DEPLOY_FOLDER/temporal.yaml" --allow-no-auth start
}

# Waits for the server, and creates the namespace or sets its retention.
namespace() {
  eventually cli operator cluster health
  action=create
  ! cli operator namespace describe >/dev/null 2>&1 || action=update
  cli operator namespace "$action" --retention "$TEMPORAL_RETENTION"
  # The services learn of a new namespace a few seconds later.
  eventually cli workflow count
}

cli() {
  [ -z "$TEMPORAL_CERTIFICATE" ] || set -- "$@" --tls-ca-path "$TEMPORAL_CERTIFICATE/authority.pem" \
    --tls-cert-path "$TEMPORAL_CERTIFICATE/certificate.pem" --tls-key-path "$TEMPORAL_CERTIFICATE/key.pem"
  temporal "$@" --address "${TEMPORAL_ADDRESS:-$HEAD_ADDRESS:$TEMPORAL_PORT}" --namespace "$TEMPORAL_NAMESPACE"
}

# Repeats a command for a minute until it succeeds. Only the last attempt shows its error.
eventually() {
  for _ in $(seq 60); do
    "$@" >/dev/null 2>&1 && return
    sleep 1
  done
  "$@"
}

case ${1:-} in
  schema | start | namespace) "$1" ;;
  *) refuse "Give one of the steps schema, start and namespace." ;;
esac
