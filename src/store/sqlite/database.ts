import { type Database, TRANSACTION_OPTIONS } from "../backend/database.js";
import { PrismaClient } from "../generated/client.js";
import type { Access } from "../location.js";
import { adapterFor } from "./connection.js";
import { SQLITE } from "./dialect.js";
import { explainFault } from "./faults.js";
import { checkLocation } from "./file.js";
import { migrate } from "./migrate.js";

/** Opens the file, and migrates it. */
export async function openSqlite(path: string, access: Access): Promise<Database> {
  checkLocation(path, access);
  await migrate(path, access).catch((error) => {
    throw explainFault(error, path);
  });
  const client = new PrismaClient({ adapter: adapterFor(path, access), transactionOptions: TRANSACTION_OPTIONS });
  return {
    kind: "sqlite",
    name: path,
    client,
    dialect: SQLITE,
    write: (work) => client.$transaction(work),
    snapshot: (work) => client.$transaction(work),
    explainQuery: (error) => error,
    explain: (error) => explainFault(error, path),
    async close() {
      // People copy the file without its write-ahead log. If the checkpoint cannot be made now, nothing is lost.
      if (access !== "read") await client.$queryRaw`PRAGMA wal_checkpoint(TRUNCATE)`.catch(() => {});
      await client.$disconnect();
    },
  };
}
