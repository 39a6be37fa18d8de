# enable-template
# Temporal's UI on a head node without Docker. It has no login, so it only reads, and only this machine may reach it.

{{- $port := env "TEMPORAL_UI_PORT" | default "8233" }}

host: 127.0.0.1
port: {{ $port }}
enableUi: true
defaultNamespace: {{ env "TEMPORAL_NAMESPACE" | default "default" }}
disableWriteActions: true
cors:
  # It is served over plain HTTP.
  cookieInsecure: true
  allowOrigins: ["http://127.0.0.1:{{ $port }}"]
temporalGrpcAddress: {{ env "TEMPORAL_ADDRESS" | default "127.0.0.1:7233" }}
{{- with env "TEMPORAL_CERTIFICATE" }}
tls:
  caFile: {{ . }}/authority.pem
  certFile: {{ . }}/certificate.pem
  keyFile: {{ . }}/key.pem
  enableHostVerification: true
  serverName: localhost
{{- end }}
