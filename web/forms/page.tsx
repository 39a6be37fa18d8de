// A page that starts a command: its fields on one side, and on the other what they would do.

import type { ComponentChildren, VNode } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";
import type { FormCommand, Preview } from "../../src/server/forms.js";
import type { Site } from "../../src/server/results.js";
import { send, useControl, withOwner } from "../control/access.js";
import { CommandLine } from "../parts/command-line.js";
import { useTitle } from "../parts/title.js";
import type { Query } from "../shell/location.js";
import { ContainerPicture } from "./container-picture.js";
import { Fields } from "./fields.js";
import { type FieldSpec, flagsOf, isEmpty, optionsOf, type Values } from "./spec.js";
import { type Form, FormErrors, useForm } from "./state.js";
import "./page.css";

/** The options are checked when typing has paused for this long. */
const PAUSE_MS = 250;

export interface Section {
  readonly title: string;
  readonly note?: string;
  readonly fields: readonly FieldSpec[];
  /** Whether it starts closed. */
  readonly isFolded?: boolean;
}

/** What each form held when it was left. */
export const drafts = new Map<FormCommand, Values>();

/** The last answer, with the values that it is about. */
function usePreview(command: FormCommand, specs: readonly FieldSpec[], values: Values): Preview & { checked?: Values } {
  const [latest, setLatest] = useState<{ preview: Preview; values?: Values }>({ preview: { errors: [] } });
  // One request at a time: reading a large file may take seconds, and the server would refuse a queue of them.
  const [isAsking, setAsking] = useState(false);
  useEffect(() => {
    if (isAsking || latest.values === values) return;
    const timer = setTimeout(async () => {
      setAsking(true);
      const preview = await send<Preview>(`api/preview/${command}`, optionsOf(specs, values)).catch(
        (refusal): Preview => ({ errors: [refusal.answer] }),
      );
      setLatest({ preview, values });
      setAsking(false);
    }, PAUSE_MS);
    return () => clearTimeout(timer);
  }, [values, isAsking, latest]);
  // An error about a text that has changed since would be false.
  const errors = latest.preview.errors.filter(({ field = "" }) => latest.values?.[field] === values[field]);
  return { ...latest.preview, errors, checked: latest.values };
}

interface Props {
  readonly command: FormCommand;
  readonly title: string;
  readonly note: string;
  readonly sections: readonly Section[];
  readonly site?: Site;
  /** An address may fill in the form. */
  readonly query: Query;
  /** What the command would do, if that is more than the container. */
  summaryOf?(preview: Preview): ComponentChildren;
  start(options: object): Promise<void>;
}

export function FormPage({ command, title, note, sections, site, query, summaryOf, start }: Props): VNode {
  useTitle(title);
  const specs = sections.flatMap(({ fields }) => fields);
  const [values, setValues] = useState<Values>(() =>
    specs.some(({ name }) => query[name]) ? query : (drafts.get(command) ?? {}),
  );
  useLayoutEffect(() => void drafts.set(command, values), [values]);
  const preview = usePreview(command, specs, values);
  const form = useForm(specs, [values, setValues], preview.errors);
  const { temporal } = useControl() ?? {};
  const place = [...(temporal ? [["--temporal", temporal]] : []), ...(site ? [["--db", site.database]] : [])];
  const submit = async (): Promise<void> => {
    await start(withOwner(optionsOf(specs, values)));
    // The next campaign is often a variation of this one, but it cannot have the same name.
    drafts.set(command, { ...values, name: undefined });
  };
  return (
    <>
      <div class="heading">
        <div>
          <h1>{title}</h1>
          <p>{note}</p>
        </div>
      </div>
      <form
        class="workbench"
        noValidate
        onSubmit={(event) => {
          event.preventDefault();
          form.submit(submit);
        }}
      >
        <div class="card sections">
          {sections.map((section) => (
            <FormSection key={section.title} section={section} form={form} />
          ))}
        </div>
        <aside class="card outlook" aria-label="Preview">
          <ContainerPicture
            container={preview.container}
            isReading={!isEmpty(values.container) && values.container !== preview.checked?.container}
          />
          {preview.notices?.length ? <p class="hint">{preview.notices.join(" ")}</p> : null}
          {summaryOf && <div aria-busy={preview.checked !== values}>{summaryOf(preview)}</div>}
          <FormErrors form={form} />
          <button type="submit" class="button primary" aria-disabled={form.isBusy}>
            {form.isBusy ? "Starting…" : "Start"}
          </button>
          <section>
            <h2>The same in a terminal</h2>
            <CommandLine command={command} flags={[...flagsOf(specs, values), ...place]} />
          </section>
        </aside>
      </form>
    </>
  );
}

function FormSection({ section: { title, note, fields, isFolded }, form }: { section: Section; form: Form }): VNode {
  const body = (
    <>
      {note && <p class="hint">{note}</p>}
      <Fields specs={fields} form={form} />
    </>
  );
  // Once it has opened for a value or an error, only the user closes it.
  const [isOpen, setOpen] = useState(() => fields.some(({ name }) => !isEmpty(form.values[name])));
  const hasError = fields.some(({ name }) => form.errorOf(name));
  return isFolded ? (
    <details open={isOpen || hasError} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>{title}</summary>
      {body}
    </details>
  ) : (
    <section>
      <h2>{title}</h2>
      {body}
    </section>
  );
}
