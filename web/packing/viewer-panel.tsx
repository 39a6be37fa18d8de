import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Scene } from "../../src/render/scene.js";
import { addressOf, navigate, route } from "../shell/location.js";
import type { Resource } from "../shell/resource.js";
import type { mountViewer, Viewer } from "../viewer/viewer.js";
import { type Settings, splitQuery } from "./settings.js";

const NO_VIEWER = "The viewer did not load. Reload the page.";

/** three.js is most of the site's code, so only the pages with a viewer load it. */
export type ViewerCode = { mountViewer: typeof mountViewer } | "failed" | undefined;

export function useViewerCode(): ViewerCode {
  const [code, setCode] = useState<ViewerCode>();
  useLayoutEffect(() => void import("../viewer/viewer.js").then(setCode, () => setCode("failed")), []);
  return code;
}

interface Props {
  readonly scene: Resource<Scene>;
  readonly settings: Settings;
  readonly code: ViewerCode;
}

/** The viewer, with its settings kept in the address. */
export function ViewerPanel({ scene: { data: scene, error, loading }, settings, code }: Props): VNode {
  const page = useRef(route.value.page).current;
  const host = useRef<HTMLDivElement>(null);
  const mounted = useRef<{ viewer: Viewer; scene: Scene; settings: string } | undefined>(undefined);
  const wanted = addressOf("", settings);

  const unmount = (): void => {
    mounted.current?.viewer.dispose();
    mounted.current = undefined;
  };
  const onSettings = (changed: Settings): void => {
    if (!mounted.current || route.value.page !== page) return;
    mounted.current.settings = addressOf("", changed);
    navigate(addressOf(page, { ...splitQuery(route.value.query).which, ...changed }), "replaceState");
  };

  useEffect(() => unmount, []);
  useEffect(() => {
    if (!scene || !code || code === "failed" || !host.current) return;
    // Going back in the browser can bring other settings, and a viewer takes them only as it starts.
    if (mounted.current?.settings !== wanted || mounted.current.scene.facts.dimension !== scene.facts.dimension)
      unmount();
    mounted.current ??= {
      viewer: code.mountViewer(host.current, scene, { settings, onSettings }),
      scene,
      settings: wanted,
    };
    if (mounted.current.scene !== scene) mounted.current.viewer.setScene(scene);
    mounted.current.scene = scene;
  }, [code, scene, wanted]);

  // The heading's height varies, and the viewer's controls must stay in sight below it.
  const stage = useRef<HTMLElement>(null);
  useLayoutEffect(() => stage.current?.style.setProperty("--top", `${stage.current.offsetTop}px`));

  const failure = code === "failed" ? NO_VIEWER : error;
  return (
    <section ref={stage} class="card stage" aria-label="Picture of the packing">
      <div ref={host} />
      {failure && <p role="alert">{failure}</p>}
      {!failure && (loading || !code) && (
        <p class="loading" role="status">
          Drawing…
        </p>
      )}
    </section>
  );
}
