CREATE TABLE "cluster_runs" (
    "campaignId" INTEGER NOT NULL PRIMARY KEY,
    "workflowId" TEXT NOT NULL,
    "inode" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "effort" TEXT NOT NULL,
    "deadline" DATETIME,
    "revision" INTEGER NOT NULL,
    "holder" TEXT,
    "heldUntil" DATETIME,
    "news" TEXT
);
