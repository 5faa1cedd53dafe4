// Serves the built page on loopback, and opens it in Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { resolve } from "node:path";
import process from "node:process";
import { after } from "node:test";
import { context } from "esbuild";
import { chromium } from "playwright-core";

export const root = resolve("../../..");
const server = await context({});
const { port } = await server.serve({ host: "127.0.0.1", port: 0, servedir: `${root}/target/web` });
const origin = `http://127.0.0.1:${port}/`;
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium || command -v chromium-browser"], { encoding: "utf8" }).trim(),
  args: ["--disable-gpu", "--disable-quic", "--disable-background-networking"],
});
after(() => Promise.all([browser.close(), server.dispose()]));

export function settled(page) {
  return page.locator("body[data-work=done]").waitFor();
}

/** The test fails if the page throws, logs an error, or asks for anything but its own files. */
export async function open(t, hash = "", options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const faults = [];
  page.setDefaultTimeout(120_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on("request", (request) => {
    if (request.method() !== "GET" || !request.url().startsWith(origin) || request.url().includes("?")) faults.push(request.url());
  });
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(origin + hash);
  await settled(page);
  return page;
}

export async function type(page, side, text) {
  await page.locator(`#${side} .cm-content`).fill(text);
  await settled(page);
}

export async function act(page, action) {
  await action;
  await settled(page);
}

/** The rows of a table, as the command prints them but for the padding. */
export async function rows(page, id) {
  const [labels, values] = await Promise.all(["dt", "dd"].map((tag) => page.locator(`#${id} ${tag}`).allTextContents()));
  return labels.map((label, at) => `${label} ${values[at]}`.trim());
}

export function lines(text) {
  return text.split("\n").filter(Boolean).map((line) => line.replace(/^(\S*) +/, "$1 ").trim());
}

export function finturn(...args) {
  return spawnSync(`${root}/target/debug/finturn`, args, { encoding: "utf8", cwd: root, maxBuffer: 1 << 28 });
}
