// One dialog at a time. It belongs to no page, so it stays open while the cards behind it change places.

import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { Fields } from "../forms/fields.js";
import { type FieldSpec, optionsOf, type Values } from "../forms/spec.js";
import { FormErrors, useForm } from "../forms/state.js";
import { Observable, useObservable } from "../shell/observable.js";
import "./dialog.css";

const content = new Observable<VNode | undefined>(undefined);

export function openDialog(dialog: VNode): void {
  content.set(dialog);
}

export function closeDialog(): void {
  content.set(undefined);
}

export function Dialogs(): VNode {
  const shown = useObservable(content);
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    // A dialog that follows another opens anew, and so takes the keyboard's focus.
    dialog.current?.close();
    if (shown) dialog.current?.showModal();
  }, [shown]);
  return (
    <dialog
      ref={dialog}
      class="card"
      aria-labelledby="dialog-title"
      // The event comes late, and another dialog may be open by then.
      onClose={({ currentTarget }) => currentTarget.open || closeDialog()}
    >
      {shown}
    </dialog>
  );
}

export interface Action {
  readonly label: string;
  readonly isDangerous?: boolean;
  /** The dialog closes after it, unless it opens another or throws a `Refusal`. */
  run(options: Record<string, unknown>): unknown;
}

interface Props {
  readonly title: string;
  readonly children?: ComponentChildren;
  readonly fields?: readonly FieldSpec[];
  readonly initial?: Values;
  /** Enter takes the first. */
  readonly actions: readonly Action[];
}

export function FormDialog({ title, children, fields = [], initial = {}, actions }: Props): VNode {
  const form = useForm(fields, useState(initial));
  const take = ({ run }: Action): void =>
    form.submit(async () => {
      const before = content.value;
      await run(optionsOf(fields, form.values));
      if (content.value === before) closeDialog();
    });
  return (
    <form
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        take(actions[0]);
      }}
    >
      <h2 id="dialog-title">{title}</h2>
      {children}
      {fields.length > 0 && <Fields specs={fields} form={form} />}
      <FormErrors form={form} />
      <div class="buttons">
        <button type="button" class="button" onClick={closeDialog}>
          {actions.length > 0 ? "Cancel" : "Close"}
        </button>
        {actions.toReversed().map((action) => (
          <button
            key={action.label}
            type={action === actions[0] ? "submit" : "button"}
            class={`button ${action.isDangerous ? "danger" : action === actions[0] ? "primary" : ""}`}
            aria-disabled={form.isBusy}
            onClick={action === actions[0] ? undefined : () => take(action)}
          >
            {action.label}
          </button>
        ))}
      </div>
    </form>
  );
}
