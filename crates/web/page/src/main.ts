/** Ties the controls, the link and the answers together. */

import { type Ask, TURNS, compare, showMachine, showSizes, tryWord } from "./answers";
import { button, element, find, part } from "./dom";
import { Engine, Stopped } from "./engine";
import { EXAMPLES, PAPER } from "./examples";
import { Language } from "./language";
import * as link from "./link";
import type { Machine, Source } from "./protocol";

/** In milliseconds: the pause in typing that starts the work, and the wait before it is mentioned. */
const [PAUSE, PATIENCE] = [150, 500];
const FORMATS = { Text: "txt", JSON: "json", JFLAP: "jff", SVG: "svg", TikZ: "tex", DOT: "dot" };

const [engine, writer] = [new Engine(), new Engine()];
const [first, second] = [new Language("first", schedule), new Language("second", schedule)];
const [choice, slider, word] = [find("show", HTMLSelectElement), find("turns", HTMLInputElement), find("word", HTMLInputElement)];
let turns: number | null = null;
let machine: Machine | null = null;
/** Counts the changes of the inputs, so that work on earlier ones can tell that it is late. */
let generation = 0;
let timers: number[] = [];

function inputs(): link.Inputs {
  return { first: first.source, second: part("second").hidden ? null : second.source, shown: link.toShown(choice.value), turns, word: word.value.trim() };
}

function load(given: link.Inputs): void {
  first.source = given.first;
  second.source = given.second ?? link.toSource("", null);
  showSecond(given.second !== null);
  choice.value = given.shown === "second" && !given.second ? "compact" : given.shown;
  slider.valueAsNumber = TURNS.filter((stop) => stop <= (given.turns ?? 0)).length;
  [turns, word.value] = [given.turns, given.word];
  schedule();
}

function showSecond(isShown: boolean): void {
  [part("second").hidden, part("add").hidden] = [!isShown, isShown];
  choice.querySelector('[value="second"]')?.toggleAttribute("disabled", !isShown);
  if (!isShown && choice.value === "second") choice.value = "compact";
}

function tell(message: string): void {
  part("message").textContent = message;
}

function begin(work: "busy" | "stopped" | "done", message: string): void {
  timers.forEach(clearTimeout);
  timers = work === "busy" ? [setTimeout(tell, PATIENCE, "Working…")] : [];
  document.body.dataset.work = work;
  tell(message);
}

function schedule(): void {
  const own = ++generation;
  document.querySelectorAll(".answer").forEach((answer) => answer.classList.add("stale"));
  part("allowed").textContent = slider.ariaValueText = turns?.toString() ?? "the fewest";
  begin("busy", "");
  const ask: Ask = async (name, request) => {
    const outcome = await engine.ask(name, request);
    if (own !== generation) throw new Stopped();
    return outcome;
  };
  const start = (): void => {
    refresh(ask).then(
      () => begin("done", ""),
      (error: unknown) => {
        if (!(error instanceof Stopped)) begin("stopped", `The page cannot go on: ${String(error)}`);
      },
    );
  };
  timers.push(setTimeout(start, PAUSE));
}

async function refresh(ask: Ask): Promise<void> {
  const now = inputs();
  history.replaceState(null, "", link.write(now).length < 100_000 ? link.write(now) : "#");
  const read = async (language: Language, source: Source | null): Promise<Source | null> =>
    language.show(source?.text.trim() ? await ask("describe", { source }) : null) ? source : null;
  const sources = [await read(first, now.first), await read(second, now.second)] as const;
  await compare(ask, ...sources, (text, shown) => {
    [word.value, choice.value] = [text, shown];
    word.focus();
    schedule();
  });
  machine = await showMachine(ask, ...sources, now);
  await tryWord(ask, [...sources], machine, now.word);
  await showSizes(ask, machine);
}

async function download(extension: string): Promise<void> {
  const written = machine && (await writer.ask("write", { machine, extension }));
  if (!written) return;
  tell("error" in written ? written.error : written.notes.join("; "));
  if ("error" in written) return;
  const href = URL.createObjectURL(new Blob([written.text]));
  Object.assign(element("a", ""), { href, download: `finturn.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function follow(): void {
  const given = link.read(location.hash);
  const isUnknown = !given && location.hash.length > 1;
  load(given ?? PAPER);
  part("bad-link").hidden = !isUnknown;
}

part("examples").append(...EXAMPLES.map(([name, own]) => Object.assign(element("a", "", name), { href: link.write(own) })));
part("downloads").append(...Object.entries(FORMATS).map(([name, extension]) => button("", name, () => void download(extension).catch(() => undefined))));
choice.onchange = word.oninput = part("resume").onclick = schedule;
slider.max = TURNS.length.toString();
slider.oninput = () => {
  turns = TURNS[slider.valueAsNumber - 1] ?? null;
  schedule();
};
for (const [id, isShown] of [["add", true], ["remove", false]] as const) {
  part(id).onclick = () => {
    showSecond(isShown);
    (isShown ? second : part("add")).focus();
    schedule();
  };
}
part("stop").onclick = () => {
  generation++;
  engine.stop();
  begin("stopped", "Stopped.");
  part("resume").focus();
};
part("share").onclick = () => {
  const copy = async (): Promise<void> => navigator.clipboard.writeText(new URL(link.write(inputs()), location.href).href);
  copy().then(
    () => tell("The link is copied. It holds all that you have typed."),
    () => tell("Copy the link from the address bar. It holds all that you have typed."),
  );
};
onhashchange = follow;
follow();
