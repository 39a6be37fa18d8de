import { readFileSync } from "node:fs";
import { defineConfig } from "vite";

const threeLicense = readFileSync(new URL("../../node_modules/three/LICENSE", import.meta.url), "utf8");

// The viewer as one script, which `export --format html` puts inside its page.
export default defineConfig({
  root: import.meta.dirname,
  logLevel: "warn",
  build: {
    outDir: "../../dist/viewer",
    emptyOutDir: true,
    lib: { entry: "standalone.ts", name: "packsweep", formats: ["iife"], fileName: () => "viewer.js" },
    rolldownOptions: { output: { postBanner: `/*! This script contains three.js.\n\n${threeLicense}*/` } },
  },
});
