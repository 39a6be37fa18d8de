import { defineConfig } from "vite";

export default defineConfig({
  root: import.meta.dirname,
  // Relative addresses let a proxy, such as a cluster's portal, put the site under a path of its own.
  base: "./",
  logLevel: "warn",
  build: {
    outDir: "../dist/web",
    emptyOutDir: true,
    license: { fileName: "licenses.md" },
    // The Content-Security-Policy allows no data: addresses.
    assetsInlineLimit: 0,
    // three.js, which only the page of a packing loads.
    chunkSizeWarningLimit: 800,
  },
});
