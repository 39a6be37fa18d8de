FROM node:22.20.0-bookworm-slim AS build
WORKDIR /source
COPY . .
# No dependency needs its install script, and Prisma's would download an engine that nothing uses.
RUN npm ci --ignore-scripts && npm pack

FROM node:22.20.0-bookworm-slim
# A worker checks a TLS server against the system's certificates, which the slim image lacks.
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates && rm -rf /var/lib/apt/lists/*
COPY --from=build /source/packsweep-*.tgz /tmp/
RUN npm install --global --ignore-scripts /tmp/packsweep-*.tgz && rm -r /tmp/packsweep-*.tgz /root/.npm \
    && install -d -o node -g node /data
USER node
WORKDIR /data
ENTRYPOINT ["packsweep"]
CMD ["worker"]
