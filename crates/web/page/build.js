// Bundles the page into target/web, with the bindings that `cargo xtask web` has put in target/page.
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { licences } from "./licences.js";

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

const packages = Object.keys(metafile.inputs).flatMap((path) => path.match(/^node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
writeFileSync(`${target}/web/licences.txt`, licences(packages));
