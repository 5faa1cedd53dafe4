// What a user can do on the page. The screenshots go to target/page.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";
import { URL, URLSearchParams } from "node:url";
import { gzipSync } from "node:zlib";
import { act, open, root, rows, settled, type } from "./browser.js";

const link = (fields) => `#${new URLSearchParams({ v: 1, ...fields })}`;
const text = (page, selector) => page.locator(selector).textContent();

async function example(page, name) {
  await page.getByRole("link", { name }).click();
  await page.locator("body[data-work=busy]").waitFor();
  await settled(page);
}

test("the download is at most 2 MB compressed", (t) => {
  const bytes = readdirSync(`${root}/target/web`).reduce((sum, name) => sum + gzipSync(readFileSync(`${root}/target/web/${name}`)).length, 0);
  t.diagnostic(`${bytes} bytes`);
  assert.ok(bytes <= 2e6);
});

test("the licences of its crates and scripts go with it", () => {
  const owners = readFileSync(`${root}/target/web/licences.txt`, "utf8").match(/^== .*/gm).join();
  for (const name of ["finturn", "num-bigint", "@codemirror/view"]) assert.ok(owners.includes(name), name);
});

test("it opens with the paper's example, and follows what is typed", async (t) => {
  const page = await open(t);
  assert.ok((await rows(page, "summary")).includes("turns 2, the least possible"));
  assert.equal(await page.locator("#canvas .state").count(), 12);
  await type(page, "first", "{ a^n b^n }");
  assert.ok((await rows(page, "first-facts")).includes("set { a^n b^n : n ≥ 0 }"));
  assert.equal(await page.locator("#canvas .state").count(), 4);
});

test("a mistake is marked at its place, and a guess is told", async (t) => {
  const page = await open(t);
  await type(page, "first", "S -> '😀' S | ε\nno rule");
  assert.equal(await text(page, ".cm-lintRange-error"), "no rule");
  assert.match(await text(page, "#first-facts .error"), /^line 2: .*no arrow/);
  assert.ok(await page.locator("#picture").isHidden());
  await type(page, "first", "(0+1)*01");
  assert.match(await text(page, "#first-facts .info"), /read as union/);
});

test("a dropped file is decoded, and a PDA can accept in another way", async (t) => {
  const page = await open(t);
  const bytes = [...Buffer.from(`\ufeff${readFileSync(`${root}/fixtures/automata/anbn.jff`, "utf8")}`, "utf16le")];
  const dataTransfer = await page.evaluateHandle((own) => {
    const transfer = new globalThis.DataTransfer();
    transfer.items.add(new globalThis.File([new Uint8Array(own)], "homework.jff"));
    return transfer;
  }, bytes);
  await act(page, page.locator("#first .cm-content").dispatchEvent("drop", { dataTransfer }));
  assert.ok((await rows(page, "first-facts")).includes("set { a^n b^n : n ≥ 0 }"));
  await act(page, page.locator("#first-accept").selectOption("empty"));
  assert.ok((await rows(page, "first-facts")).includes("language empty: no run accepts"));
});

test("the picture pans and zooms, by mouse and by keys", async (t) => {
  const page = await open(t);
  const box = async () => {
    await page.evaluate(() => new Promise((done) => globalThis.requestAnimationFrame(() => globalThis.requestAnimationFrame(done))));
    return page.locator("#canvas .state").first().boundingBox();
  };
  const before = await box();
  await page.mouse.move(before.x, before.y);
  await page.mouse.down();
  await page.mouse.move(before.x + 50, before.y, { steps: 3 });
  await page.mouse.up();
  assert.ok(Math.abs((await box()).x - before.x - 50) < 2);
  await page.keyboard.press("+");
  const zoomed = await box();
  assert.ok(zoomed.width > 1.2 * before.width);
  await page.keyboard.press("ArrowRight");
  assert.ok((await box()).x < zoomed.x - 30);
  await page.keyboard.press("0");
  assert.deepEqual(await box(), before);
});

test("a run is stepped through with its state, stack and turns", async (t) => {
  const page = await open(t, link({ first: readFileSync(`${root}/fixtures/automata/anbn.jff`, "utf8"), show: "first", word: "aabb" }));
  const seen = [];
  for (let step = 0; step < 7; step++) {
    seen.push(`${await text(page, ".state.lit title")} ${await text(page, ".stack")}`);
    await page.locator("#forward").click();
  }
  assert.deepEqual(seen, ["up Z", "up XZ", "up XXZ", "down XXZ", "down XZ", "down Z", "done Z"]);
  assert.equal(await page.locator("#heights .turn").count(), 1);
  await act(page, page.locator("#word").fill("aab"));
  assert.match(await text(page, "#tests"), /reject.*ends too early/);
});

test("a counterexample is a click from its run, and a proof is shown", async (t) => {
  const page = await open(t, link({ first: "{ a^n b^n }" }));
  await page.locator("#add").click();
  await type(page, "second", "S -> aSb | aab | ε");
  assert.match(await text(page, "#verdict"), /^subset/);
  await act(page, page.locator("#verdict .word").click());
  assert.deepEqual([await page.locator("#word").inputValue(), await page.locator("#show").inputValue()], ["aab", "second"]);
  assert.deepEqual(await page.locator("#tests b").allTextContents(), ["reject", "accept"]);
  assert.ok(await page.locator(".state.lit").isVisible());
  await example(page, "A proof");
  assert.match(await text(page, "#verdict"), /^equal.*Lemma 1/s);
});

test("more turns give a smaller PDA, and the paper's methods show their objects", async (t) => {
  const page = await open(t, link({ first: "{ a^1024 }" }));
  const sizes = [];
  for (const stop of ["0", "1", "8"]) {
    await act(page, page.locator("#turns").fill(stop));
    sizes.push(Number((await rows(page, "summary")).join().match(/size (\d+)/)[1]));
  }
  assert.ok(sizes[0] === 1025 && sizes[1] < 200 && sizes[2] < sizes[1], `${sizes}`);
  assert.equal(await page.locator("#sizes .floor, #sizes .size, #sizes .now").count(), 3);
  await type(page, "first", "S -> aSb | ab");
  await act(page, page.locator("#show").selectOption("pumping"));
  assert.match(await page.locator("#objects").innerText(), /border/i);
});

test("a link holds the inputs, and one of version 1 keeps working", async (t) => {
  const old = "#v=1&first=%7B+a%5En+b%5En+%7D&second=S+-%3E+aSb+%7C+ab&show=second&turns=3&word=aabb";
  const page = await open(t, old, { permissions: ["clipboard-read", "clipboard-write"] });
  assert.match(await text(page, "#verdict"), /^superset/);
  assert.deepEqual(await page.locator("#tests b").allTextContents(), ["accept", "accept"]);
  await type(page, "second", "S -> aSb | ε");
  await page.locator("#share").click();
  await page.getByText("The link is copied").waitFor();
  const again = await open(t, new URL(await page.evaluate(() => globalThis.navigator.clipboard.readText())).hash);
  assert.match(await text(again, "#verdict"), /^equal/);
  assert.ok(await (await open(t, "#v=99&first=x")).locator("#bad-link").isVisible());
});

test("long work can be stopped, and the page answers meanwhile", async (t) => {
  const page = await open(t);
  // Both count 13 a for each b, which no search proves, so the comparison runs to its limits.
  const rules = (a, b) => Array.from({ length: 14 }, (_, n) => a.repeat(n) + b + a.repeat(13 - n)).join(" | ");
  await type(page, "first", `S -> ε | ${rules("aS", "bS")}`);
  await page.locator("#add").click();
  await page.locator("#second .cm-content").fill(`S -> ε | ${rules("Sa", "Sb")}`);
  await page.locator("#stop").click();
  assert.equal(await text(page, "#message"), "Stopped.");
  assert.ok(await page.locator("#verdict").isHidden());
  await type(page, "second", "S -> a");
  assert.match(await text(page, "#verdict"), /^incomparable/);
});

test("an automaton that is too large to draw is still told of, and can be downloaded", async (t) => {
  const page = await open(t, link({ first: "{ a^3000 }" }));
  assert.match(await text(page, "#picture-notes"), /needs more than/);
  assert.deepEqual([await page.locator("#picture").isVisible(), await page.locator("#downloads").isVisible()], [false, true]);
});

test("names from files and links stay text", async (t) => {
  const name = "<img src=x onerror=alert(1)></text><script>";
  const pda = `final: "${name}"\np, "${name}", Z -> "${name}", "${name}" Z`;
  const page = await open(t, link({ first: pda, second: `S -> "${name}" | a`, show: "first", word: name }));
  await page.locator("#forward").click();
  assert.equal(await page.locator("main img:not(.cm-widgetBuffer), main script").count(), 0);
  assert.ok((await text(page, "#configuration")).includes(name));
});

test("each control is reached by the keyboard", async (t) => {
  const page = await open(t);
  const reached = new Set();
  for (let press = 0; press < 45; press++) {
    await page.keyboard.press("Tab");
    reached.add(await page.evaluate(() => globalThis.document.activeElement.id || globalThis.document.activeElement.role));
  }
  for (const id of ["share", "first-file", "textbox", "add", "show", "viewport", "word", "step", "forward", "turns"]) assert.ok(reached.has(id), id);
});

test("each example fits a phone and a desk, light and dark", async (t) => {
  const colours = new Set();
  for (const [width, colorScheme] of [[1280, "light"], [375, "dark"]]) {
    const page = await open(t, link({ first: "" }), { viewport: { width, height: 760 }, colorScheme });
    for (const [number, name] of (await page.locator("nav a").allTextContents()).entries()) {
      await example(page, name);
      if (await page.locator("#step").isVisible()) await page.locator("#step").fill("14");
      assert.equal(await page.locator(".remark.error:visible").count(), 0, name);
      assert.equal(await page.evaluate(() => globalThis.document.documentElement.scrollWidth), width, name);
      await page.screenshot({ path: `${root}/target/page/${colorScheme}-${number}.png`, fullPage: true });
    }
    colours.add(await page.evaluate(() => globalThis.getComputedStyle(globalThis.document.body).backgroundColor));
  }
  assert.equal(colours.size, 2);
});
