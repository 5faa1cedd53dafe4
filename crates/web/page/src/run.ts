/** Stepping through a run. */

import { type Point, chart } from "./chart";
import { element, find, part, settle, table } from "./dom";
import { light } from "./picture";
import type { Answers } from "./protocol";

/** So many letters are shown on each side of the head. */
const REACH = 14;
const slider = find("step", HTMLInputElement);
let shown: Answers["run"] | null = null;

slider.oninput = showStep;
for (const [id, by] of [["back", -1], ["forward", 1]] as const) {
  part(id).onclick = () => {
    slider.stepUp(by);
    showStep();
  };
}

export function showRun(run: Answers["run"] | null): void {
  if (JSON.stringify(run) !== JSON.stringify(shown)) slider.value = "0";
  shown = run;
  slider.max = ((run?.steps.length ?? 1) - 1).toString();
  part("run").hidden = run === null;
  settle("run");
  showStep();
}

function showStep(): void {
  const [at, step] = [slider.valueAsNumber, shown?.steps[slider.valueAsNumber]];
  light(step?.state ?? null);
  if (!shown || !step) return;
  const { letters, steps } = shown;
  const [from, to] = [Math.max(0, step.read - REACH), step.read + REACH];
  const cells = letters.slice(from, to).map((letter, place) => element("span", ["read", "next", ""][1 + Math.sign(from + place - step.read)] ?? "", letter));
  const stack = step.top.map((symbol) => element("span", "", symbol));
  part("configuration").replaceChildren(
    table([
      ["step", `${at} of ${steps.length - 1}`],
      ["move", step.by ?? "–"],
      ["state", step.name],
      ["input", element("span", "tape", from > 0 ? "…" : "", ...cells, to < letters.length ? "…" : "")],
      ["stack", element("span", "stack", ...stack, step.height > stack.length ? "…" : "")],
    ]),
  );
  const heights = steps.map(({ height }, time): Point => [time, height]);
  // A turn is drawn at the peak from which its move comes down.
  const dots = { turn: heights.filter((_, time) => steps[time + 1]?.isTurn), now: heights.slice(at, at + 1) };
  part("heights").replaceChildren(chart({ title: "Height of the stack; a dot marks a turn", xLabel: "step", isLogarithmic: false, lines: { heights }, dots }));
}
