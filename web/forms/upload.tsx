// Files in a form. They are chosen or dropped, and travel as base64 in its request.

import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { useControl } from "../control/access.js";
import { Icon } from "../parts/icon.js";
import { showBytes } from "../parts/numbers.js";
import type { FieldSpec, Upload, UploadedFile } from "./spec.js";
import type { Form } from "./state.js";

/** What connects a control to its label, its hint and its error. */
export interface Described {
  readonly id: string;
  readonly "aria-describedby": string;
  readonly "aria-invalid": boolean;
}

/** Of several files, one of these names the others. */
const DESCRIPTION = /\.(ya?ml|json)$/i;

function read(file: File): Promise<UploadedFile> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () =>
      resolve({ name: file.name, bytes: file.size, base64: String(reader.result).replace(/^data:.*,/, "") });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. It may be a folder.`));
    reader.readAsDataURL(file);
  });
}

function bytesIn(files: readonly { readonly bytes: number }[]): number {
  return files.reduce((sum, { bytes }) => sum + bytes, 0);
}

export function useFiles({ name, upload }: FieldSpec, form: Form): { take(files: File[]): void; dropZone: object } {
  const limit = useControl()?.uploadBytes ?? 0;

  async function uploadOf(chosen: File[]): Promise<Upload> {
    const others = Object.entries(form.values).flatMap(([field, value]) =>
      field !== name && typeof value === "object" ? value.files : [],
    );
    const bytes = bytesIn([...others, ...chosen.map(({ size }) => ({ bytes: size }))]);
    if (bytes > limit) throw new Error(`The files have ${showBytes(bytes)}, and the limit is ${showBytes(limit)}.`);
    const descriptions = chosen.filter((file) => DESCRIPTION.test(file.name));
    if (chosen.length > 1 && !upload?.multiple) throw new Error("Choose one file.");
    if (chosen.length > 1 && descriptions.length !== 1)
      throw new Error("Choose one file, or one YAML file together with the files that it names.");
    const files = await Promise.all([...new Set([...descriptions, ...chosen])].map(read));
    return { files, prefix: Object.keys(upload?.readingsOf?.(files[0].name) ?? {})[0] ?? "" };
  }

  const take = (chosen: File[]): void =>
    void uploadOf(chosen).then(
      (value) => form.set(name, value),
      (error) => form.refuse({ field: name, error: error.message }),
    );
  const onDrop = (event: DragEvent): void => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    take([...event.dataTransfer.files]);
  };
  return { take, dropZone: { onDrop, onDragOver: (event: DragEvent) => event.preventDefault() } };
}

interface ButtonProps {
  readonly spec: FieldSpec;
  /** Given if the field has no other control. */
  readonly described?: Described;
  onFiles(files: File[]): void;
}

export function FileButton({ spec: { label, upload }, described, onFiles }: ButtonProps): VNode {
  return (
    <span class="button chooser">
      <Icon name="upload" />
      {described ? "Choose a file, or drop it here" : "File"}
      <input
        type="file"
        multiple={upload?.multiple}
        {...(described ?? { "aria-label": `${label} from a file` })}
        onChange={({ currentTarget }) => {
          if (currentTarget.files?.length) onFiles([...currentTarget.files]);
          // The same file can then be chosen again.
          currentTarget.value = "";
        }}
      />
    </span>
  );
}

interface ChosenProps extends Described {
  readonly spec: FieldSpec;
  readonly upload: Upload;
  onChange(upload: Upload | undefined): void;
}

export function ChosenFiles({ spec, upload, onChange, ...described }: ChosenProps): VNode {
  const names = upload.files.map(({ name }) => name).join(", ");
  const readings = Object.entries(spec.upload?.readingsOf?.(upload.files[0].name) ?? {});
  const shown = useRef<HTMLOutputElement>(null);
  // The button that had the focus is gone.
  useLayoutEffect(() => void (document.activeElement === document.body && shown.current?.focus()), []);
  return (
    <>
      <output ref={shown} class="chosen" tabIndex={-1} {...described}>
        <b>{names}</b>
        <span class="muted">{showBytes(bytesIn(upload.files))}</span>
      </output>
      <button type="button" class="button" aria-label={`Remove ${names}`} onClick={() => onChange(undefined)}>
        Remove
      </button>
      {readings.length > 1 && (
        <select
          aria-label="How to read the file"
          value={upload.prefix}
          onChange={(event) => onChange({ ...upload, prefix: event.currentTarget.value })}
        >
          {readings.map(([prefix, text]) => (
            <option key={prefix} value={prefix}>
              {text}
            </option>
          ))}
        </select>
      )}
    </>
  );
}
