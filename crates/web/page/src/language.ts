/** One language: its editor, its file, and what is said of it. */

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, placeholder } from "@codemirror/view";
import { find, folded, part, remark, settle, table } from "./dom";
import { Engine, Stopped } from "./engine";
import { toSource } from "./link";
import type { Answers, Outcome, Source } from "./protocol";

/** The libraries refuse a larger file, so no more of one is read. */
const LARGEST_FILE = 64 << 20;

export class Language {
  private readonly view: EditorView;
  private readonly accept: HTMLSelectElement;
  private readonly files = new Engine();
  /** What was said of the encoding of the file that the text came from. */
  private fileNote: string | null = null;

  constructor(
    private readonly id: "first" | "second",
    private readonly onChange: () => void,
  ) {
    const extensions = [
      history(),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      placeholder("Type or drop a set, grammar, automaton or JFLAP file"),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-labelledby": `${id}-title` }),
      EditorView.updateListener.of((update) => {
        if (!update.docChanged) return;
        this.fileNote = null;
        onChange();
      }),
    ];
    this.view = new EditorView({ parent: part(`${id}-editor`), extensions });
    this.accept = find(`${id}-accept`, HTMLSelectElement);
    this.accept.onchange = onChange;
    this.takeFiles(part(id), find(`${id}-file`, HTMLInputElement));
  }

  get source(): Source {
    return toSource(this.view.state.doc.toString(), this.accept.value);
  }

  set source({ text, accept }: Source) {
    this.accept.value = accept ?? "";
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
  }

  focus(): void {
    this.view.focus();
  }

  /** Returns whether the text is a language. `null` stands for an empty editor. */
  show(outcome: Outcome<Answers["describe"]> | null): boolean {
    const facts = outcome && "rows" in outcome ? outcome : { remarks: [], rows: [], reasons: [], takesAcceptance: false };
    const within = (at: number): number => Math.min(at, this.view.state.doc.length);
    const marks = facts.remarks.flatMap(({ level, message, place }) => (place ? [{ severity: level, message, from: within(place[0]), to: within(place[1]) }] : []));
    this.view.dispatch(setDiagnostics(this.view.state, marks));
    part(`${this.id}-acceptance`).hidden = !facts.takesAcceptance;
    const remarks = facts.remarks.map(({ level, message, help, place }) => {
      const line = place && this.view.state.doc.lines > 1 ? `line ${this.view.state.doc.lineAt(within(place[0])).number}: ` : "";
      return remark(level, `${line}${message}${help ? `; ${help}` : ""}`);
    });
    if (this.fileNote) remarks.unshift(remark("warning", this.fileNote));
    if (outcome && "error" in outcome) remarks.push(remark("error", outcome.error));
    settle(`${this.id}-facts`, [...remarks, ...(facts.rows.length > 0 ? [table(facts.rows)] : []), ...folded("Why", facts.reasons, true)]);
    return facts.rows.length > 0;
  }

  private takeFiles(section: HTMLElement, picker: HTMLInputElement): void {
    picker.onchange = () => {
      void this.open(picker.files?.[0]);
      picker.value = "";
    };
    // These come before the editor's own, which would take every file for UTF-8.
    for (const name of ["dragover", "dragleave", "drop"] as const) {
      const handle = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        event.stopPropagation();
        section.classList.toggle("dropping", name === "dragover");
        if (name === "drop") void this.open(event.dataTransfer.files[0]);
      };
      section.addEventListener(name, handle, { capture: true });
    }
  }

  private async open(file: File | undefined): Promise<void> {
    if (!file) return;
    document.body.dataset.work = "busy";
    try {
      const decoded = await this.files.decode(new Uint8Array(await file.slice(0, LARGEST_FILE + 1).arrayBuffer()));
      this.source = toSource("text" in decoded ? decoded.text : "", null);
      this.fileNote = "text" in decoded ? decoded.note : decoded.error;
    } catch (error) {
      if (!(error instanceof Stopped)) this.fileNote = `${file.name} could not be opened`;
    }
    this.onChange();
  }
}
