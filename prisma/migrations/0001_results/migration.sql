CREATE TABLE "problems" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "key" TEXT NOT NULL,
    "file" TEXT,
    "definition" TEXT NOT NULL
);
CREATE UNIQUE INDEX "problems_key_key" ON "problems" ("key");

CREATE TABLE "campaigns" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "settings" TEXT NOT NULL,
    "goal" INTEGER,
    "createdAt" DATETIME NOT NULL,
    "updatedAt" DATETIME NOT NULL,
    "counts" TEXT NOT NULL
);
CREATE UNIQUE INDEX "campaigns_name_key" ON "campaigns" ("name");

CREATE TABLE "campaign_problems" (
    "campaignId" INTEGER NOT NULL REFERENCES "campaigns" ("id"),
    "problemId" INTEGER NOT NULL REFERENCES "problems" ("id"),
    PRIMARY KEY ("campaignId", "problemId")
);

CREATE TABLE "batches" (
    "campaignId" INTEGER NOT NULL,
    "problemId" INTEGER NOT NULL,
    "n" INTEGER NOT NULL,
    "first" INTEGER NOT NULL,
    "count" INTEGER NOT NULL,
    "radius" REAL,
    "cpuSeconds" REAL NOT NULL,
    "storedAt" DATETIME NOT NULL,
    PRIMARY KEY ("campaignId", "problemId", "n", "first")
);
CREATE INDEX "batches_campaignId_storedAt_idx" ON "batches" ("campaignId", "storedAt");

CREATE TABLE "packings" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "problemId" INTEGER NOT NULL REFERENCES "problems" ("id"),
    "n" INTEGER NOT NULL,
    "radius" REAL NOT NULL,
    "error" REAL,
    "density" REAL NOT NULL,
    "contacts" INTEGER NOT NULL,
    "wallContacts" INTEGER NOT NULL,
    "loose" INTEGER NOT NULL,
    "improved" BOOLEAN NOT NULL,
    "origin" TEXT NOT NULL,
    "source" TEXT,
    "campaignId" INTEGER REFERENCES "campaigns" ("id"),
    "restart" INTEGER,
    "foundAt" DATETIME NOT NULL,
    "centers" BLOB NOT NULL
);
CREATE INDEX "packings_problemId_n_idx" ON "packings" ("problemId", "n");

CREATE TABLE "summaries" (
    "campaignId" INTEGER NOT NULL,
    "problemId" INTEGER NOT NULL,
    "n" INTEGER NOT NULL,
    "packingId" INTEGER REFERENCES "packings" ("id"),
    "restarts" INTEGER NOT NULL,
    "hits" INTEGER NOT NULL,
    "cpuSeconds" REAL NOT NULL,
    "ranges" TEXT NOT NULL,
    "tally" BLOB NOT NULL,
    PRIMARY KEY ("campaignId", "problemId", "n")
);
CREATE INDEX "summaries_problemId_n_idx" ON "summaries" ("problemId", "n");

CREATE TABLE "bests" (
    "problemId" INTEGER NOT NULL,
    "n" INTEGER NOT NULL,
    "packingId" INTEGER NOT NULL REFERENCES "packings" ("id"),
    "restarts" INTEGER NOT NULL,
    "hits" INTEGER NOT NULL,
    "cpuSeconds" REAL NOT NULL,
    PRIMARY KEY ("problemId", "n")
);

CREATE TABLE "failures" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "campaignId" INTEGER NOT NULL REFERENCES "campaigns" ("id"),
    "problemId" INTEGER NOT NULL REFERENCES "problems" ("id"),
    "n" INTEGER NOT NULL,
    "first" INTEGER NOT NULL,
    "count" INTEGER NOT NULL,
    "message" TEXT NOT NULL,
    "failedAt" DATETIME NOT NULL
);

CREATE VIEW "best_radii" AS
SELECT
    problems.key AS problem,
    bests.n AS n,
    packings.radius AS radius,
    packings.error AS error,
    packings.density AS density,
    packings.contacts AS contacts,
    packings.wallContacts AS wall_contacts,
    packings.loose AS loose,
    bests.restarts AS restarts,
    bests.hits AS hits,
    bests.cpuSeconds AS cpu_seconds,
    campaigns.name AS campaign,
    packings.origin AS origin,
    packings.source AS source,
    packings.foundAt AS found_at
FROM bests
JOIN problems ON problems.id = bests.problemId
JOIN packings ON packings.id = bests.packingId
LEFT JOIN campaigns ON campaigns.id = packings.campaignId;
