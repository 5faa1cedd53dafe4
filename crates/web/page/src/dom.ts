/** Building elements. Strings always become text, never markup. */

import type { Remark, Row } from "./protocol";

export function find<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no #${id}`);
  return found;
}

export function part(id: string): HTMLElement {
  return find(id, HTMLElement);
}

export function element<K extends keyof HTMLElementTagNameMap>(tag: K, className: string, ...children: (Node | string)[]): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export function button(className: string, label: string, action: () => void): HTMLButtonElement {
  const made = element("button", className, label);
  made.onclick = action;
  return made;
}

export function table(rows: [string, Node | string][] | Row[]): HTMLElement {
  return element("dl", "", ...rows.flatMap(([label, value]) => [element("dt", "", label), element("dd", "", value)]));
}

export function remark(level: Remark["level"], message: string): HTMLElement {
  return element("p", `remark ${level}`, message);
}

/** Texts that unfold below a title; nothing if there are none. */
export function folded(title: string, texts: string[], isOpen: boolean): HTMLElement[] {
  const blocks = texts.map((text) => Object.assign(element("pre", "", text.trim()), { tabIndex: 0 }));
  return blocks.length === 0 ? [] : [Object.assign(element("details", "", element("summary", "", title), ...blocks), { open: isOpen })];
}

/** Marks the answer with this id as up to date, and gives it these children if there are any to give. */
export function settle(id: string, children?: (Node | string)[]): void {
  part(id).classList.remove("stale");
  if (children) part(id).replaceChildren(...children);
}
