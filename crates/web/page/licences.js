// The licences of all that is in the page, which must go with every copy of it.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { dirname } from "node:path";

const TARGET = "wasm32-unknown-unknown";

/** @param {string[]} args */
const cargo = (...args) => execFileSync("cargo", [...args, "--locked"], { encoding: "utf8", maxBuffer: 1 << 26 });

/** The name and folder of each crate of others that is compiled into the module. */
function crates() {
  const tree = cargo("tree", "--package=web", "--edges=normal,no-proc-macro", `--target=${TARGET}`, "--prefix=none", "--no-dedupe");
  const used = new Set(tree.split("\n"));
  /** @type {{ packages: { name: string, version: string, manifest_path: string }[] }} */
  const { packages } = JSON.parse(cargo("metadata", "--format-version=1", `--filter-platform=${TARGET}`));
  return packages
    .filter(({ name, version }) => used.has(`${name} v${version}`))
    .map(({ name, manifest_path }) => ({ name, folder: dirname(manifest_path) }));
}

/**
 * Each text once, below the names of all that have it.
 * @param {string[]} bundled The folders of the npm packages in the bundle.
 */
export function licences(bundled) {
  const scripts = [...new Set(bundled)].sort().map((folder) => ({ name: folder.replace("node_modules/", ""), folder }));
  /** @type {Map<string, Set<string>>} */
  const owners = new Map();
  for (const { name, folder } of [{ name: "finturn", folder: "../../.." }, ...scripts, ...crates()]) {
    for (const file of readdirSync(folder).filter((file) => /licen[cs]e|copying/i.test(file))) {
      const text = readFileSync(`${folder}/${file}`, "utf8");
      owners.set(text, (owners.get(text) ?? new Set()).add(name));
    }
  }
  return [...owners].map(([text, names]) => `== ${[...names].join(", ")} ==\n\n${text}`).join("\n\n");
}
