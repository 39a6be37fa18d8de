import { defineConfig } from "vite";

// The viewer as one script, which `export --format html` puts inside its page.
export default defineConfig({
  root: import.meta.dirname,
  logLevel: "warn",
  build: {
    outDir: "../../dist/viewer",
    emptyOutDir: true,
    lib: { entry: "standalone.ts", name: "packsweep", formats: ["iife"], fileName: () => "viewer.js" },
  },
});
