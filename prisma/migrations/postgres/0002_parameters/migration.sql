ALTER TABLE "campaigns" ADD COLUMN "key" TEXT;
ALTER TABLE "campaigns" ADD COLUMN "study" TEXT;

CREATE TABLE "combinations" (
    "campaignId" INTEGER NOT NULL REFERENCES "campaigns" ("id"),
    "problemId" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "added" BOOLEAN NOT NULL,
    "params" TEXT NOT NULL,
    PRIMARY KEY ("campaignId", "problemId", "position")
);

-- Earlier releases kept only the containers that a range gave. A length that varies among a campaign's containers of
-- one shape becomes a parameter. The values stay text, so that they keep every digit.
INSERT INTO "combinations"
WITH containers AS (
    SELECT "campaignId", "problemId", split_part(problems.key, '; ', 1) AS spec
    FROM campaign_problems JOIN problems ON problems.id = "problemId"
), walled AS (
    SELECT "campaignId", "problemId", split_part(replace(spec, ':periodic=', ',periodic='), ',periodic=', 1) AS spec
    FROM containers
), parts AS (
    SELECT "campaignId", "problemId",
        CASE spec WHEN 'cube' THEN 'box' ELSE split_part(spec, ':', 1) END AS shape,
        CASE spec WHEN 'cube' THEN '1,1,1' ELSE substr(spec, length(split_part(spec, ':', 1)) + 2) END AS list
    FROM walled WHERE spec NOT LIKE 'custom:%'
), sided AS (
    SELECT *,
        CASE shape WHEN 'box' THEN split_part(list, ',', 1) END AS x,
        CASE shape WHEN 'box' THEN split_part(list, ',', 2) END AS y,
        CASE shape WHEN 'box' THEN split_part(list, ',', 3) END AS z,
        coalesce(nullif(substr(list, 3), ''), '1') AS r
    FROM parts
), kinds AS (
    -- A box with equal sides is stored like a cube, and an ellipsoid with equal axes like a sphere.
    SELECT *,
        max(CASE WHEN x <> y OR y <> z THEN 1 ELSE 0 END) OVER (PARTITION BY "campaignId") = 1 AS has_boxes,
        max(CASE shape WHEN 'ellipsoid' THEN 1 ELSE 0 END) OVER (PARTITION BY "campaignId") = 1 AS has_ellipsoids
    FROM sided
), named AS (
    SELECT "campaignId", "problemId",
        CASE WHEN shape = 'sphere' AND has_ellipsoids THEN 'ellipsoid' ELSE shape END AS shape,
        CASE
            WHEN shape = 'box' AND has_boxes THEN 'x=' || x || ',y=' || y || ',z=' || z
            WHEN shape = 'box' THEN 'edge=' || x
            WHEN shape = 'sphere' AND has_ellipsoids THEN 'a=' || r || ',b=' || r || ',c=' || r
            WHEN shape = 'shell' AND list NOT LIKE '%,r=%' THEN list || ',r=1'
            WHEN list <> '' THEN list
            WHEN shape LIKE '%hedron' THEN 'edge=1'
            ELSE 'r=1'
        END AS list
    FROM kinds
), lengths AS (
    SELECT "campaignId", "problemId", shape, item.key AS name, item.value,
        min(item.value) OVER same <> max(item.value) OVER same AS varies
    FROM named, json_each_text(('{"' || replace(replace(list, '=', '":"'), ',', '","') || '"}')::json) AS item
    WINDOW same AS (PARTITION BY "campaignId", shape, item.key)
), found AS (
    SELECT "campaignId", "problemId", string_agg('"' || name || '":' || value, ',' ORDER BY name) AS members
    FROM lengths WHERE varies GROUP BY "campaignId", "problemId"
)
SELECT "campaignId", "problemId", row_number() OVER (PARTITION BY "campaignId" ORDER BY "problemId") - 1, FALSE,
    '{' || coalesce(members, '') || '}'
FROM campaign_problems LEFT JOIN found USING ("campaignId", "problemId")
WHERE "campaignId" IN (SELECT "campaignId" FROM found);
