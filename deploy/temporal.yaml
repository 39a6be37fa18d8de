# enable-template
# Temporal's server on PostgreSQL, with all of its services in one process. temporal.sh starts it, and gives the
# variables their defaults. See docs/deployment.md.

{{- $port := env "TEMPORAL_PORT" | atoi }}
{{- $tls := env "TEMPORAL_CERTIFICATE" }}

log:
  stdout: true
  level: warn

persistence:
  # This cannot be changed after the first start. A run has few workflows, so few shards are enough.
  numHistoryShards: 16
  defaultStore: temporal
  visibilityStore: temporal_visibility
  datastores:
    # Each of the four services may open this many connections. PostgreSQL allows 100 in all by default.
    {{- range $database, $connections := dict "temporal" 10 "temporal_visibility" 3 }}
    {{ $database }}:
      sql:
        pluginName: postgres12
        databaseName: {{ $database }}
        connectAddr: {{ print (env "POSTGRES_HOST") ":" (env "POSTGRES_PORT") | toJson }}
        connectProtocol: tcp
        user: {{ env "POSTGRES_USER" | toJson }}
        password: {{ env "POSTGRES_PASSWORD" | toJson }}
        maxConns: {{ $connections }}
        maxIdleConns: {{ $connections }}
        maxConnLifetime: 1h
        {{- with env "POSTGRES_AUTHORITY" }}
        tls:
          enabled: true
          caFile: {{ toJson . }}
          enableHostVerification: true
        {{- end }}
    {{- end }}

global:
  membership:
    maxJoinDuration: 30s
    {{- if eq (env "HEAD_ADDRESS") "0.0.0.0" }}
    broadcastAddress: 127.0.0.1
    {{- end }}
  {{- if $tls }}
  tls:
    {{- range list "frontend" "internode" }}
    {{ . }}:
      server:
        certFile: {{ print $tls "/certificate.pem" | toJson }}
        keyFile: {{ print $tls "/key.pem" | toJson }}
        requireClientAuth: true
        clientCaFiles: [{{ print $tls "/authority.pem" | toJson }}]
      client:
        serverName: localhost
        rootCaFiles: [{{ print $tls "/authority.pem" | toJson }}]
    {{- end }}
  {{- end }}

# Clients need only the frontend, so the other services never listen on the network.
services:
  {{- range $i, $service := list "frontend" "history" "matching" "worker" }}
  {{ $service }}:
    rpc:
      bindOnIP: {{ eq $service "frontend" | ternary (env "HEAD_ADDRESS") "127.0.0.1" | toJson }}
      grpcPort: {{ add $port $i }}
      membershipPort: {{ add $port 4 $i }}
  {{- end }}

clusterMetadata:
  enableGlobalNamespace: false
  failoverVersionIncrement: 10
  masterClusterName: active
  currentClusterName: active
  clusterInformation:
    active:
      enabled: true
      initialFailoverVersion: 1
      rpcName: frontend
      rpcAddress: 127.0.0.1:{{ $port }}

dynamicConfigClient:
  filepath: {{ print (env "DEPLOY_FOLDER") "/" (empty $tls | ternary "limits.yaml" "limits-tls.yaml") | toJson }}
  pollInterval: 60s
