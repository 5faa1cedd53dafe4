/** Runs the libraries, off the page's thread. */

import init, { answer, decode } from "bindings";
import type { Job } from "./protocol";

onmessage = ({ data: { module, input } }: MessageEvent<Job>) => {
  init({ module_or_path: module })
    .then(() => postMessage(typeof input === "string" ? answer(input) : decode(input)))
    .catch(reportError);
};
