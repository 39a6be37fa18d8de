-- One table has every run of both engines. Until now it had only each campaign's latest run on a cluster.
DROP TABLE "local_runs";
ALTER TABLE "runs" RENAME TO "earlier_runs";

CREATE TABLE "runs" (
    "campaignId" INTEGER NOT NULL REFERENCES "campaigns" ("id"),
    "workflowId" TEXT,
    "address" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "effort" TEXT NOT NULL,
    "deadline" DATETIME,
    "cpuLimit" REAL,
    "weight" REAL NOT NULL,
    "build" TEXT,
    "revision" INTEGER NOT NULL,
    "startedAt" DATETIME NOT NULL,
    "replaces" TEXT,
    "report" TEXT,
    "error" TEXT,
    "number" INTEGER NOT NULL,
    "owner" TEXT,
    "stoppedBy" TEXT,
    "home" TEXT,
    "terms" TEXT NOT NULL,
    "secondsBefore" REAL NOT NULL,
    "cpuFrom" REAL NOT NULL,
    "cpuTo" REAL,
    "createdAt" DATETIME NOT NULL,
    "heardAt" DATETIME NOT NULL,
    "endedAt" DATETIME,
    "selection" TEXT,
    PRIMARY KEY ("campaignId", "number")
);

-- An open run gets a new workflow, which replaces the old one. Two copies of the file then have a workflow each.
-- Its build becomes the name of the release, because the workers of that release cannot read the new tasks.
-- The end of a run was not stored, so it is taken from the campaign's last batch.
INSERT INTO "runs" (
    "campaignId", "number", "state", "address", "workflowId", "replaces", "terms", "weight", "secondsBefore", "cpuFrom",
    "effort", "deadline", "cpuLimit", "build", "revision", "createdAt", "startedAt", "heardAt", "endedAt",
    "report", "error", "selection"
)
SELECT
    r."campaignId", 1, r."state", r."address",
    iif(r."state" IN ('running', 'stopping'), 'packsweep/upgraded/' || lower(hex(randomblob(6))), r."workflowId"),
    iif(r."state" IN ('running', 'stopping'), coalesce(r."replaces", r."workflowId"), NULL),
    '{"effort":' || r."effort" || '}', r."weight", 0,
    coalesce(
        r."cpuLimit" - (r."effort" ->> 'cpuSeconds'),
        (SELECT total(b."cpuSeconds") FROM "batches" b WHERE b."campaignId" = c."id" AND b."storedAt" < r."startedAt")
    ),
    r."effort", r."deadline", r."cpuLimit",
    iif(r."state" = 'running' AND r."build" IS NOT NULL, '0.2.0', r."build"), r."revision", r."startedAt", r."startedAt",
    max(r."startedAt", c."updatedAt"), iif(r."state" = 'running', NULL, max(r."startedAt", c."updatedAt")),
    r."report", r."error", r."selection"
FROM "earlier_runs" r JOIN "campaigns" c ON c."id" = r."campaignId";
DROP TABLE "earlier_runs";
