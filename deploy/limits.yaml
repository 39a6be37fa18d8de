# Temporal's dynamic configuration. The server reads it again each minute. With TLS, it reads limits-tls.yaml instead.

# Each coordinator and attached command lists the runs and the workers every few seconds. The default is 10.
frontend.namespaceRPS.visibility: [{ value: 100 }]
# An idle thread keeps a poll open. The default is 1,200.
frontend.namespaceCount: [{ value: 10000 }]
# packsweep does not use Nexus, which would need an HTTP port.
system.enableNexus: [{ value: false }]
