FROM node:22.20.0-bookworm-slim AS build
WORKDIR /app
COPY . .
# No dependency needs its install script, and Prisma's would download an engine that nothing uses.
RUN npm ci --ignore-scripts && npm run build && npm prune --omit=dev --ignore-scripts

FROM node:22.20.0-bookworm-slim
# A worker checks a TLS server against the system's certificates, which the slim image lacks.
RUN apt-get update && apt-get install -y --no-install-recommends ca-certificates && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/prisma/migrations prisma/migrations
COPY --from=build /app/examples examples
RUN chmod +x dist/src/cli/main.js && ln -s /app/dist/src/cli/main.js /usr/local/bin/packsweep \
    && install -d -o node -g node /data
USER node
WORKDIR /data
ENTRYPOINT ["packsweep"]
CMD ["worker"]
