// Bundles the page into target/web, with the bindings that `cargo xtask web` has put in target/page.
import { copyFileSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const target = "../../../target";
rmSync(`${target}/web`, { recursive: true, force: true });
const { metafile } = await build({
  entryPoints: ["src/main.ts", "src/worker.ts", "src/style.css"],
  outdir: `${target}/web`,
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  metafile: true,
});
copyFileSync("src/index.html", `${target}/web/index.html`);
copyFileSync(`${target}/page/web_bg.wasm`, `${target}/web/finturn.wasm`);

const packages = new Set(Object.keys(metafile.inputs).flatMap((path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []));
const licences = [...packages].sort().flatMap((folder) =>
  readdirSync(folder)
    .filter((name) => /licen[cs]e/i.test(name))
    .map((name) => `${folder.replace("node_modules/", "")}\n\n${readFileSync(`${folder}/${name}`, "utf8")}`),
);
writeFileSync(`${target}/web/licences.txt`, [`finturn\n\n${readFileSync("../../../LICENSE-MIT", "utf8")}`, ...licences].join("\n\n"));
