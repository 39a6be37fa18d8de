CREATE TABLE "reference_radii" (
    "problem" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "n" INTEGER NOT NULL,
    "radius" DOUBLE PRECISION NOT NULL,
    PRIMARY KEY ("problem", "name", "n")
);

ALTER TABLE "campaigns" ADD COLUMN "stopping" TEXT NOT NULL DEFAULT '{}';
ALTER TABLE "campaigns" ADD COLUMN "objective" TEXT;
ALTER TABLE "runs" ADD COLUMN "selection" TEXT;
ALTER TABLE "summaries" ADD COLUMN "firstHits" TEXT NOT NULL DEFAULT '[]';
ALTER TABLE "summaries" ADD COLUMN "settled" BOOLEAN NOT NULL DEFAULT FALSE;
ALTER TABLE "bests" ADD COLUMN "settled" BOOLEAN NOT NULL DEFAULT FALSE;

-- Earlier releases kept only the restart that found the best packing. No first hit is later than that one.
UPDATE "summaries"
SET "firstHits" = '[' || packings.restart || ']',
    "settled" = campaigns.settings LIKE '%"method":"search"%'
        AND 1.0 * summaries.hits * (summaries.restarts - packings.restart - 1) >= 25 * summaries.n
FROM packings, campaigns
WHERE packings.id = summaries."packingId" AND packings.restart IS NOT NULL AND campaigns.id = summaries."campaignId";

UPDATE "bests" SET "settled" = TRUE
WHERE "packingId" IN (SELECT "packingId" FROM summaries WHERE "settled");

CREATE VIEW "campaign_radii" AS
SELECT
    campaigns.name AS campaign,
    coalesce(combinations.params, '{}')::jsonb AS params,
    problems.key AS problem,
    summaries.n AS n,
    packings.radius AS radius,
    packings.error AS error,
    packings.density AS density,
    NULLIF(packings.contacts, 0) AS contacts,
    CASE WHEN packings.contacts > 0 THEN packings."wallContacts" END AS wall_contacts,
    CASE WHEN packings.contacts > 0 THEN packings.loose END AS loose,
    summaries.restarts AS restarts,
    summaries.hits AS hits,
    summaries.settled AS settled,
    summaries."cpuSeconds" AS cpu_seconds
FROM summaries
JOIN campaigns ON campaigns.id = summaries."campaignId"
JOIN problems ON problems.id = summaries."problemId"
JOIN packings ON packings.id = summaries."packingId"
LEFT JOIN combinations
    ON combinations."campaignId" = summaries."campaignId" AND combinations."problemId" = summaries."problemId";
