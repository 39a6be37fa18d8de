import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { FieldError } from "../../src/server/forms.js";
import { Refusal } from "../control/access.js";
import { type FieldSpec, inLabels, isEmpty, type Values } from "./spec.js";

export interface Form {
  readonly values: Values;
  readonly isBusy: boolean;
  set(name: string, value: Values[string]): void;
  /** The message to show beside a field. */
  errorOf(name: string): string | undefined;
  /** Shows an error until the next change. */
  refuse(error: FieldError): void;
  /** The errors that belong to no field of the form. */
  readonly otherErrors: readonly string[];
  /** Does the work unless a required field is empty, and shows its `Refusal`. */
  submit(work: () => Promise<void>): void;
}

/** `known` is what was found wrong with the values before they are submitted. */
export function useForm(
  specs: readonly FieldSpec[],
  [values, setValues]: readonly [Values, (update: (before: Values) => Values) => void],
  known: readonly FieldError[] = [],
): Form {
  const [refusal, setRefusal] = useState<FieldError>();
  const [isBusy, setBusy] = useState(false);
  const [failedTries, setFailedTries] = useState(0);
  useLayoutEffect(() => {
    if (failedTries > 0) document.querySelector<HTMLElement>("form :is([aria-invalid=true], .errors)")?.focus();
  }, [failedTries]);

  const specOf = (field?: string): FieldSpec | undefined => specs.find(({ name }) => name === field);
  const missing = specs.flatMap(({ name, ifEmpty }) =>
    ifEmpty && isEmpty(values[name]) ? { field: name, error: ifEmpty } : [],
  );
  // A field that the user has not come to yet is no error.
  const isDue = ({ field }: FieldError): boolean =>
    failedTries > 0 || !field || !specOf(field) || !isEmpty(values[field]);
  const errors = [...missing, ...(refusal ? [refusal] : []), ...known].filter(
    (error) => error === refusal || isDue(error),
  );

  async function run(work: () => Promise<void>): Promise<void> {
    setBusy(true);
    setRefusal(undefined);
    try {
      await work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      setRefusal(error.answer);
      setFailedTries((count) => count + 1);
    } finally {
      setBusy(false);
    }
  }

  return {
    values,
    isBusy,
    set: (name, value) => {
      setValues((before) => ({ ...before, [name]: value }));
      setRefusal(undefined);
    },
    errorOf: (name) => {
      const found = errors.find(({ field }) => field === name);
      return found && inLabels(found.error, specs, name);
    },
    refuse: setRefusal,
    otherErrors: [...new Set(errors.filter(({ field }) => !specOf(field)).map(({ error }) => inLabels(error, specs)))],
    submit: (work) => {
      if (missing.length > 0) setFailedTries(failedTries + 1);
      else if (!isBusy) void run(work);
    },
  };
}

export function FormErrors({ form: { otherErrors } }: { form: Form }): VNode | null {
  if (otherErrors.length === 0) return null;
  return (
    <p class="errors" role="alert" tabIndex={-1}>
      {otherErrors.join("\n")}
    </p>
  );
}
