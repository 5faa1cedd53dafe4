// The page and the command say the same.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { act, finturn, lines, open, root, rows, type } from "./browser.js";

const fixtures = readdirSync(`${root}/fixtures`, { recursive: true, withFileTypes: true })
  .filter((entry) => entry.isFile() && !/\.(snap|toml)$|^commands\.txt$/.test(entry.name))
  .map((entry) => `${entry.parentPath}/${entry.name}`);
const BIG = "{ a^n b^(n + 5000000000) c^n : n >= 4294967297 }";

async function agree(page, input) {
  const info = finturn("info", input);
  assert.deepEqual(await rows(page, "first-facts"), lines(info.stdout), input);
  if (info.status === 2) {
    const message = (await page.locator("#first-facts .error").textContent()).replace(/^line \d+: /, "");
    return assert.ok(info.stderr.includes(message.split(";")[0]), input);
  }
  const converted = finturn("convert", input, "-o", `${root}/target/page/converted.json`);
  assert.deepEqual(await rows(page, "summary"), lines(converted.stdout), input);
  if (converted.status !== 0) assert.ok(converted.stderr.includes(await page.locator("#summary .remark").textContent()), input);
  const compared = finturn("compare", input, "S -> aSb | ε").stdout.replaceAll(input, "the first");
  assert.deepEqual(lines((await page.locator("#verdict > div > p").allTextContents()).join("\n")), lines(compared), input);
}

test("on every fixture", async (t) => {
  const page = await open(t, "#v=1&first=&second=S+->+aSb+|+ε");
  assert.ok(fixtures.length > 40);
  for (const file of fixtures) {
    await act(page, page.locator("#first-file").setInputFiles(file));
    await agree(page, file);
  }
});

test("on exponents past 2³²", async (t) => {
  const page = await open(t, "#v=1&first=&second=S+->+aSb+|+ε");
  for (const text of [finturn("witness", "unary-power", "-n", "40").stdout, "a^5000000000 b*", BIG]) {
    await type(page, "first", text);
    await agree(page, text);
  }
  for (const [word, verdict] of [["a^4294967297 b^9294967297 c^4294967297", "accept"], ["a^4294967297 b^9294967297 c", "reject"], ["a b^5000000001 c", "reject"]]) {
    await act(page, page.locator("#word").fill(word));
    assert.deepEqual([await page.locator("#tests b").first().textContent(), finturn("accepts", BIG, word).stdout.trim()], [verdict, verdict]);
  }
});

test("on each format to download, by each method", async (t) => {
  const page = await open(t);
  const file = "fixtures/automata/wasteful.pda";
  await act(page, page.locator("#first-file").setInputFiles(`${root}/${file}`));
  for (const shown of ["compact", "pumping", "turn-reduction", "first"]) {
    await act(page, page.locator("#show").selectOption(shown));
    for (const [name, format] of Object.entries({ Text: "text", JSON: "json", JFLAP: "jff", SVG: "svg", TikZ: "tikz", DOT: "dot" })) {
      const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name, exact: true }).click()]);
      const command = shown === "first" ? ["export", file] : ["convert", file, "--method", shown];
      assert.equal(readFileSync(await download.path(), "utf8"), finturn(...command, "--format", format).stdout, `${shown} as ${name}`);
      // Chromium drops downloads that come more often than ten times a second.
      await page.waitForTimeout(150);
    }
  }
});
