/** Sends one job at a time to a worker, which is thrown away to stop it. */

import type { Answers, Decoded, Job, Outcome, Requests } from "./protocol";

/** What a job rejects with when it is stopped. */
export class Stopped extends Error {}

const MOST_KEPT = 64;
const compiled: Promise<WebAssembly.Module> = fetch("finturn.wasm")
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

export class Engine {
  private worker: Worker | null = null;
  private pending: { input: Job["input"]; result: Promise<string>; reject: (reason: Error) => void } | null = null;
  private readonly kept = new Map<string, string>();

  /** A request for something else stops the one that is running. */
  async ask<K extends keyof Requests>(ask: K, request: Requests[K]): Promise<Outcome<Answers[K]>> {
    const input = JSON.stringify({ ask, ...request });
    const answer = this.kept.get(input) ?? (await this.send(input));
    this.kept.delete(input);
    this.kept.set(input, answer);
    [...this.kept.keys()].slice(0, -MOST_KEPT).forEach((oldest) => this.kept.delete(oldest));
    return JSON.parse(answer) as Outcome<Answers[K]>;
  }

  async decode(bytes: Uint8Array): Promise<Outcome<Decoded>> {
    return JSON.parse(await this.send(bytes)) as Outcome<Decoded>;
  }

  stop(): void {
    if (this.pending) {
      this.worker?.terminate();
      this.pending.reject(new Stopped());
      this.worker = this.pending = null;
    }
  }

  private send(input: Job["input"]): Promise<string> {
    if (this.pending?.input === input) return this.pending.result;
    this.stop();
    const worker = (this.worker ??= new Worker("worker.js", { type: "module" }));
    let reject: (reason: Error) => void = () => undefined;
    const result = new Promise<string>((resolve, fail) => {
      reject = fail;
      const finish = (answer: string): void => {
        if (this.worker === worker) this.pending = null;
        resolve(answer);
      };
      worker.onmessage = ({ data }: MessageEvent<string>) => finish(data);
      // After a crash, such as running out of memory, the worker is of no further use.
      worker.onerror = (event) => {
        event.preventDefault();
        finish(JSON.stringify({ error: "the work ended without an answer; the browser may have run out of memory" }));
        worker.terminate();
        if (this.worker === worker) this.worker = null;
      };
      compiled.then((module) => worker.postMessage({ module, input } satisfies Job), fail);
    });
    this.pending = { input, result, reject };
    return result;
  }
}
