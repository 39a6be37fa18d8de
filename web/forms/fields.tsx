import type { TargetedEvent, VNode } from "preact";
import { useId } from "preact/hooks";
import type { FieldSpec } from "./spec.js";
import type { Form } from "./state.js";
import { ChosenFiles, type Described, FileButton, useFiles } from "./upload.js";
import "./fields.css";

export function Fields({ specs, form }: { specs: readonly FieldSpec[]; form: Form }): VNode {
  return (
    <div class="fields">
      {specs.map((spec) => (
        <Field key={spec.name} spec={spec} form={form} />
      ))}
    </div>
  );
}

interface Props {
  readonly spec: FieldSpec;
  readonly form: Form;
}

function Field({ spec, form }: Props): VNode {
  const { name, label, kind, hint, upload, isHalf } = spec;
  const id = useId();
  const error = form.errorOf(name);
  const value = form.values[name];
  const described = { id, "aria-describedby": `${id}-error ${id}-hint`, "aria-invalid": error !== undefined };
  const { take, dropZone } = useFiles(spec, form);
  const takesFiles = upload !== undefined || kind === "file";
  return (
    <div class={`field ${isHalf ? "half" : ""} ${kind ?? ""}`} {...(takesFiles && dropZone)}>
      <label for={id}>{label}</label>
      <div class="entry">
        {typeof value === "object" ? (
          <ChosenFiles spec={spec} upload={value} onChange={(changed) => form.set(name, changed)} {...described} />
        ) : (
          <>
            {kind !== "file" && <Input spec={spec} form={form} {...described} />}
            {takesFiles && (
              <FileButton spec={spec} onFiles={take} described={kind === "file" ? described : undefined} />
            )}
          </>
        )}
      </div>
      <p id={`${id}-error`} class="error" aria-live="polite">
        {error}
      </p>
      <p id={`${id}-hint`} class="hint">
        {hint}
      </p>
    </div>
  );
}

function Input({ spec, form, ...described }: Props & Described): VNode {
  const { name, kind, placeholder, choices, suggestions } = spec;
  const value = String(form.values[name] ?? "");
  const onInput = (event: TargetedEvent<HTMLElement & { value: string }>): void =>
    form.set(name, event.currentTarget.value);
  if (kind === "switch") {
    const onChange = (): void => form.set(name, value ? "" : "on");
    return <input type="checkbox" checked={value !== ""} onChange={onChange} {...described} />;
  }
  if (choices) {
    return (
      <select value={value} onChange={onInput} {...described}>
        {Object.entries(choices).map(([choice, label]) => (
          <option key={choice} value={choice}>
            {label}
          </option>
        ))}
      </select>
    );
  }
  const typed = {
    ...described,
    value,
    placeholder,
    onInput,
    spellcheck: false,
    autocomplete: "off",
    autocapitalize: "off",
    "aria-required": spec.ifEmpty !== undefined,
  } as const;
  if (kind === "lines") return <textarea rows={Math.max(2, value.split("\n").length)} {...typed} />;
  if (kind === "secret") return <input type="password" {...typed} />;
  if (!suggestions) return <input {...typed} />;
  return (
    <>
      <input list={`${described.id}-list`} {...typed} />
      <datalist id={`${described.id}-list`}>
        {suggestions.map((text) => (
          <option key={text} value={text} />
        ))}
      </datalist>
    </>
  );
}
