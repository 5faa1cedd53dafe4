import { type Inputs, toSource } from "./link";

function example(first: string, second: string | null, more: Partial<Inputs>): Inputs {
  return { first: toSource(first, null), second: second === null ? null : toSource(second, null), shown: "compact", turns: null, word: "", ...more };
}

/** The page opens with this one. */
export const PAPER: Inputs = example("S -> a S c | a A B c\nA -> a A b | a b\nB -> b B c | b c", null, { word: "a^6 b^6 c^6" });

export const EXAMPLES: [name: string, inputs: Inputs][] = [
  ["The paper’s", PAPER],
  ["From a set", example("{ a^i b^j c^k : i + k = j }", null, {})],
  ["Check an answer", example("{ a^n b^m : n <= m <= 2n }", "S -> aSb | aSbb | ab", {})],
  ["A proof", example("S -> SS | aSb | bSa | ε", "T -> aB | bA | ε\nA -> aT | bAA\nB -> bT | aBB", { shown: "first" })],
  ["Size against turns", example("{ a^4096 }", null, { turns: 4 })],
  ["Not context-free", example("{ a^i b^j c^k : i < j < k }", null, {})],
];
