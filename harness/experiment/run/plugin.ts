import { InputError, messageOf } from "../../../instance-gen/input-error.ts";
import { packagePath } from "../../../instance-gen/package-files.ts";
import { type Answer, deadlineMs, type Engine, type RunInput } from "./engine.ts";
import type { HostReply, HostRequest, Reads } from "./plugin-host.ts";
import { DEFAULT_MEMORY_MB, GRACE_MS, GuardedProcess } from "./process/guarded-process.ts";

const LOAD_LIMIT_MS = 30_000;
/** Under a work budget the clock should decide nothing, so a slow machine gets more room. */
const WORK_GRACE_MS = 10_000;
const HEAP_SHARE = 0.8;
/** A run shorter than this started no child, so an older reading of the children's time will do. */
const SHORT_RUN_MS = 10;
const NO_SPEND_HINT =
  ". A work budget ends only when work is counted: call budget.spend(steps) in your own loops, or use --time-ms";

/** A process rather than a thread: only a process can be killed with its children, or crash alone. */
function startHost(memoryMb: number): GuardedProcess {
  // The collector then works to stay within the limit, rather than let garbage pass it.
  const heapLimit = `--max-old-space-size=${Math.floor(HEAP_SHARE * memoryMb)}`;
  const script = packagePath("dist/harness/experiment/run/plugin-host.js");
  return new GuardedProcess({ nodeArguments: [heapLimit, script] }, memoryMb);
}

function ask(host: GuardedProcess, request: HostRequest, limitMs: number, hint: string = ""): Promise<HostReply> {
  host.forgetOutput();
  const reply = new Promise<HostReply>((resolve, reject) => {
    host.child.once("message", (message: HostReply) =>
      message.error === undefined ? resolve(message) : reject(host.failure("error", message.error)),
    );
    void host.ended.then((failure) => reject(failure ?? host.failure("error", "exited with code 0 and no answer")));
    // If sending fails, the host has ended, and that is reported.
    host.child.send(request, () => {});
  });
  return host.within(limitMs, reply, hint);
}

export async function requireLoadable({ file, code }: { file: string; code: string }): Promise<void> {
  const host = startHost(DEFAULT_MEMORY_MB);
  try {
    await ask(host, { code }, LOAD_LIMIT_MS);
  } catch (error) {
    throw new InputError(`the plug-in ${file} does not load: ${messageOf(error)}`);
  } finally {
    await host.stop();
  }
}

/** Hands over the reads of each trial in turn, until `isEnough`. False if a trial failed, which the real runs will report. */
export async function tryPlugin(
  code: string,
  trials: RunInput[],
  isEnough: (reads: Reads) => boolean,
): Promise<boolean> {
  const host = startHost(DEFAULT_MEMORY_MB);
  try {
    await ask(host, { code }, LOAD_LIMIT_MS);
    for (const trial of trials) {
      if (isEnough((await ask(host, { trial }, deadlineMs(trial.budget, GRACE_MS))).reads as Reads)) break;
    }
    return true;
  } catch {
    return false;
  } finally {
    await host.stop();
  }
}

/** Reuses a host while its runs succeed, so that the plug-in's code is as warm as that of the built-in solvers. */
export function pluginEngine(code: string, memoryMb: number): Engine {
  /** With the processor time of their children that runs have been charged for. */
  const hosts = new Map<GuardedProcess, number>();
  const idle: GuardedProcess[] = [];

  async function run(input: RunInput): Promise<Answer> {
    const host = idle.pop() ?? startHost(memoryMb);
    try {
      if (!hosts.has(host)) {
        hosts.set(host, 0);
        await ask(host, { code }, LOAD_LIMIT_MS);
      } else if (!host.child.connected) {
        hosts.delete(host);
        return await run(input);
      }
      const [graceMs, hint] = "work" in input.budget ? [WORK_GRACE_MS, NO_SPEND_HINT] : [GRACE_MS, ""];
      const { answer } = await ask(host, { input }, deadlineMs(input.budget, graceMs), hint);
      if (!answer) throw host.failure("error", "sent a message that is no answer");
      const childrenMs = host.childrenCpuMs(answer.elapsedMs < SHORT_RUN_MS ? Infinity : 0);
      const cpuMs = answer.cpuMs + childrenMs - (hosts.get(host) ?? 0);
      hosts.set(host, childrenMs);
      idle.push(host);
      return { ...answer, cpuMs };
    } catch (error) {
      await host.stop();
      hosts.delete(host);
      throw error;
    }
  }

  return {
    run,
    close: async () => {
      await Promise.all([...hosts.keys()].map((host) => host.stop()));
    },
  };
}
