ALTER TABLE "packings" ADD COLUMN "fixedLimit" REAL;
ALTER TABLE "packings" ADD COLUMN "coveringRadius" REAL;

-- The views give the true radius, and no density where only the centers must be in the container.
DROP VIEW "best_radii";
CREATE VIEW "best_radii" AS
SELECT
    problems.key AS problem,
    bests.n AS n,
    coalesce(packings."fixedLimit", packings.radius) AS radius,
    packings.error AS error,
    CASE WHEN packings."coveringRadius" IS NULL THEN packings.density END AS density,
    NULLIF(packings.contacts, 0) AS contacts,
    CASE WHEN packings.contacts > 0 THEN packings.wallContacts END AS wall_contacts,
    CASE WHEN packings.contacts > 0 THEN packings.loose END AS loose,
    bests.restarts AS restarts,
    bests.hits AS hits,
    bests.cpuSeconds AS cpu_seconds,
    campaigns.name AS campaign,
    packings.origin AS origin,
    packings.source AS source,
    packings.foundAt AS found_at,
    packings."coveringRadius" AS covering_radius,
    CASE WHEN packings."fixedLimit" IS NOT NULL THEN packings.radius END AS free_radius
FROM bests
JOIN problems ON problems.id = bests.problemId
JOIN packings ON packings.id = bests.packingId
LEFT JOIN campaigns ON campaigns.id = packings.campaignId;

DROP VIEW "campaign_radii";
CREATE VIEW "campaign_radii" AS
SELECT
    campaigns.name AS campaign,
    coalesce(combinations.params, '{}') AS params,
    problems.key AS problem,
    summaries.n AS n,
    coalesce(packings."fixedLimit", packings.radius) AS radius,
    packings.error AS error,
    CASE WHEN packings."coveringRadius" IS NULL THEN packings.density END AS density,
    NULLIF(packings.contacts, 0) AS contacts,
    CASE WHEN packings.contacts > 0 THEN packings."wallContacts" END AS wall_contacts,
    CASE WHEN packings.contacts > 0 THEN packings.loose END AS loose,
    summaries.restarts AS restarts,
    summaries.hits AS hits,
    summaries.settled AS settled,
    summaries."cpuSeconds" AS cpu_seconds,
    packings."coveringRadius" AS covering_radius,
    CASE WHEN packings."fixedLimit" IS NOT NULL THEN packings.radius END AS free_radius
FROM summaries
JOIN campaigns ON campaigns.id = summaries."campaignId"
JOIN problems ON problems.id = summaries."problemId"
JOIN packings ON packings.id = summaries."packingId"
LEFT JOIN combinations
    ON combinations."campaignId" = summaries."campaignId" AND combinations."problemId" = summaries."problemId";
