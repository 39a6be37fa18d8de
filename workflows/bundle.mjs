// Bundles the compiled workflows for Temporal's sandbox, so that a coordinator need not run webpack as it starts.
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundleWorkflowCode, DefaultLogger } from "@temporalio/worker";

const { code } = await bundleWorkflowCode({
  workflowsPath: fileURLToPath(new URL("../dist/workflows/index.js", import.meta.url)),
  logger: new DefaultLogger("WARN"),
});
writeFileSync(new URL("../dist/workflow-bundle.js", import.meta.url), code);
