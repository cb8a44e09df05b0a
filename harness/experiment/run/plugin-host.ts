// The process in which a plug-in runs. The first message brings its code, and each later one an input.

import { SourceMap } from "node:module";
import { inspect } from "node:util";
import type { SolverContext } from "../../../solvers/model/problem.ts";
import { processCpuMs } from "./clocks.ts";
import { type Answer, answerHere, type RunInput } from "./engine.ts";

export type HostRequest = { code: string } | { input: RunInput } | { trial: RunInput };
export type HostReply = { answer?: Answer; reads?: Reads; error?: string };

/** What a plug-in did with its parameters: those that it asked for by name, and whether it copied or printed them all. */
export interface Reads {
  named: string[];
  copied: boolean;
  serialised: boolean;
}

const STACK_LINES_SHOWN = 4;

let code = "";
let solve: (context: SolverContext) => unknown;

async function readsIn(input: RunInput): Promise<Reads> {
  const named = new Set<string>();
  let copied = false;
  // A copy lists the keys, and then asks for each. That is no reading by name.
  const copying = new Set<string | symbol>();
  const parameters = new Proxy(input.parameters, {
    ownKeys: (target) => {
      copied = true;
      for (const key of Object.keys(target)) copying.add(key);
      return Reflect.ownKeys(target);
    },
    get: (target, key) => {
      if (!copying.delete(key)) named.add(String(key));
      return Reflect.get(target, key);
    },
  });
  await answerHere({ ...input, parameters }, solve, processCpuMs);
  return { named: [...named], copied, serialised: named.has("toJSON") };
}

async function serve(request: HostRequest): Promise<HostReply> {
  if ("trial" in request) return { reads: await readsIn(request.trial) };
  if ("input" in request) return { answer: await answerHere(request.input, solve, processCpuMs) };
  ({ code } = request);
  solve = (await import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`)).default;
  return typeof solve === "function" ? {} : { error: "its default export must be a function" };
}

/** JSON would turn a typed array into an object, and a makespan of NaN into none at all. */
function sendable(_key: string, value: unknown): unknown {
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  return ArrayBuffer.isView(value) ? Array.from(value as Int32Array) : value;
}

/** Turns places in the bundle into those in the plug-in's own files. Node does not do that for a module without a file. */
function withSourceLines(stack: string): string {
  const [, encoded] = /sourceMappingURL=data:application\/json;base64,(\S+)\s*(?:\/\/# sourceURL=.*\s*)?$/.exec(
    code,
  ) as string[];
  const map = new SourceMap(JSON.parse(Buffer.from(encoded, "base64").toString()));
  return stack.replace(/bundled-plug-in:(\d+):(\d+)/g, (place, line, column) => {
    const entry = map.findEntry(line - 1, column - 1);
    return "originalSource" in entry
      ? `${entry.originalSource}:${entry.originalLine + 1}:${entry.originalColumn + 1}`
      : place;
  });
}

function describe(error: unknown): string {
  const text = error instanceof Error ? withSourceLines(error.stack ?? error.message) : inspect(error);
  const lines = text.replace(/data:text\/javascript;base64,[\w+/=]+/g, "the plug-in").split("\n");
  return `threw ${lines.slice(0, STACK_LINES_SHOWN).join("\n").slice(0, 2000)}`;
}

process.on("message", async (request: HostRequest) => {
  try {
    process.send?.(JSON.parse(JSON.stringify(await serve(request), sendable)));
  } catch (error) {
    process.send?.({ error: describe(error) });
  }
});
