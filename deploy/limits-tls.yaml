# Temporal's dynamic configuration if it has TLS. The first settings are those of limits.yaml.
frontend.namespaceRPS.visibility: [{ value: 100 }]
frontend.namespaceCount: [{ value: 10000 }]
system.enableNexus: [{ value: false }]

# The frontend's membership port is on the network too. Without this, anybody could join the server as a service.
system.enableRingpopTLS: [{ value: true }]
