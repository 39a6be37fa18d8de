-- One table has every run of both engines. Until now it had only each campaign's latest run on a cluster.
-- It is changed in place, so that it keeps its privileges.
DROP TABLE "local_runs";

-- The large column stays last, as in the model.
ALTER TABLE "runs" RENAME COLUMN "selection" TO "earlierSelection";
ALTER TABLE "runs"
    DROP CONSTRAINT "runs_pkey",
    ALTER COLUMN "workflowId" DROP NOT NULL,
    ADD COLUMN "number" INTEGER,
    ADD COLUMN "owner" TEXT,
    ADD COLUMN "stoppedBy" TEXT,
    ADD COLUMN "home" TEXT,
    ADD COLUMN "terms" TEXT,
    ADD COLUMN "secondsBefore" DOUBLE PRECISION,
    ADD COLUMN "cpuFrom" DOUBLE PRECISION,
    ADD COLUMN "cpuTo" DOUBLE PRECISION,
    ADD COLUMN "createdAt" TIMESTAMP(3),
    ADD COLUMN "heardAt" TIMESTAMP(3),
    ADD COLUMN "endedAt" TIMESTAMP(3),
    ADD COLUMN "selection" TEXT;

-- An open run's build becomes the name of the release, because the workers of that release cannot read the new tasks.
-- The end of a run was not stored, so it is taken from the campaign's last batch.
UPDATE "runs" r SET
    "number" = 1,
    "build" = CASE WHEN r."state" = 'running' AND r."build" IS NOT NULL THEN '0.2.0' ELSE r."build" END,
    "selection" = r."earlierSelection",
    "terms" = '{"effort":' || r."effort" || '}',
    "secondsBefore" = 0,
    "cpuFrom" = coalesce(
        r."cpuLimit" - (r."effort"::json ->> 'cpuSeconds')::double precision,
        (SELECT sum(b."cpuSeconds") FROM "batches" b WHERE b."campaignId" = c."id" AND b."storedAt" < r."startedAt"),
        0
    ),
    "createdAt" = r."startedAt",
    "heardAt" = greatest(r."startedAt", c."updatedAt"),
    "endedAt" = CASE WHEN r."state" <> 'running' THEN greatest(r."startedAt", c."updatedAt") END
FROM "campaigns" c WHERE c."id" = r."campaignId";

ALTER TABLE "runs"
    DROP COLUMN "earlierSelection",
    ALTER COLUMN "terms" SET NOT NULL,
    ALTER COLUMN "secondsBefore" SET NOT NULL,
    ALTER COLUMN "cpuFrom" SET NOT NULL,
    ALTER COLUMN "createdAt" SET NOT NULL,
    ALTER COLUMN "heardAt" SET NOT NULL,
    ADD PRIMARY KEY ("campaignId", "number");
