/** The inputs as the part of a link after `#`, which a browser sends to no server. */

import type { Source } from "./protocol";

const SHOWN = ["compact", "pumping", "turn-reduction", "first", "second"] as const;
export type Shown = (typeof SHOWN)[number];

export interface Inputs {
  first: Source;
  second: Source | null;
  shown: Shown;
  turns: number | null;
  word: string;
}

export function toShown(name: string | null): Shown {
  return SHOWN.find((own) => own === name) ?? "compact";
}

export function toSource(text: string, accept: string | null): Source {
  return { text, accept: accept === "final" || accept === "empty" ? accept : null };
}

export function write({ first, second, shown, turns, word }: Inputs): string {
  const fields = {
    v: "1",
    first: first.text,
    "first-accept": first.accept,
    second: second?.text ?? null,
    "second-accept": second?.accept ?? null,
    show: shown === "compact" ? null : shown,
    turns: turns?.toString() ?? null,
    word: word || null,
  };
  return `#${new URLSearchParams(Object.entries(fields).filter((field): field is [string, string] => field[1] !== null)).toString()}`;
}

/** Links of version 1 must keep their meaning. A new meaning takes a new version, and its own case here. */
export function read(hash: string): Inputs | null {
  const fields = new URLSearchParams(hash.slice(1));
  if (fields.get("v") !== "1") return null;
  const source = (name: string): Source => toSource(fields.get(name) ?? "", fields.get(`${name}-accept`));
  const turns = fields.get("turns") ?? "";
  return {
    first: source("first"),
    second: fields.has("second") ? source("second") : null,
    shown: toShown(fields.get("show")),
    turns: /^\d{1,15}$/.test(turns) ? Number(turns) : null,
    word: fields.get("word") ?? "",
  };
}
