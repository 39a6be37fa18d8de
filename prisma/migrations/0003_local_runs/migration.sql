CREATE TABLE "local_runs" (
    "campaignId" INTEGER NOT NULL PRIMARY KEY REFERENCES "campaigns" ("id"),
    "heardAt" DATETIME NOT NULL,
    "progress" TEXT NOT NULL
);
