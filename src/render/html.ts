import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type Appearance, type Settings, settingsOf } from "./appearance.js";
import { summaryOf, titleOf } from "./caption.js";
import { escaped } from "./markup.js";
import type { Scene } from "./scene.js";

/** What the page hands to its script. */
export interface PageData {
  readonly scene: Scene;
  readonly settings: Settings;
}

/** The built viewer, with `</script` and `<!--` escaped, because they would break the script element. */
function viewerScript(): string {
  const script = readFileSync(createRequire(import.meta.url).resolve("#viewer"), "utf8");
  return script.replace(/\r\n?/g, "\n").replace(/<(?=\/script|!--)/gi, "\\x3C");
}

/** One page that needs nothing else. Its policy lets it run its own script, and fetch nothing. */
export function writeHtml(scene: Scene, appearance: Appearance): string {
  const script = viewerScript();
  const hash = createHash("sha256").update(script).digest("base64");
  const data: PageData = { scene, settings: settingsOf(appearance, scene.facts) };
  const title = escaped(titleOf(scene.facts));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; script-src 'sha256-${hash}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="packsweep">
<link rel="icon" href="data:,">
<title>${title}</title>
</head>
<body>
<header><h1>${title}</h1><p>${escaped(summaryOf(scene.facts))}</p></header>
<noscript>The viewer needs JavaScript.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</body>
</html>
`;
}
