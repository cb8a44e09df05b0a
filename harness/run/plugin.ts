import { InputError, messageOf } from "../../instance-gen/input-error.ts";
import { packagePath } from "../../instance-gen/package-files.ts";
import { type Answer, deadlineMs, type Engine, type Task } from "./engine.ts";
import { DEFAULT_MEMORY_MB, GRACE_MS, GuardedProcess } from "./guarded-process.ts";
import type { Reply, Request } from "./plugin-host.ts";

const LOAD_LIMIT_MS = 30_000;
/** Under a work budget the clock should decide nothing, so a slow machine gets more room. */
const WORK_GRACE_MS = 10_000;

/** A process rather than a thread: only a process can be killed with its children, or crash alone. */
function startHost(memoryMb: number): GuardedProcess {
  // The heap's limit comes first, since its message is the clearer one.
  const heapLimit = `--max-old-space-size=${Math.floor(memoryMb / 2)}`;
  const script = packagePath("dist/harness/run/plugin-host.js");
  return new GuardedProcess([process.execPath, heapLimit, script], { memoryMb, ipc: true });
}

function ask(host: GuardedProcess, request: Request, limitMs: number): Promise<Reply> {
  host.forgetOutput();
  const reply = new Promise<Reply>((resolve, reject) => {
    host.child.once("message", (message: Reply) =>
      message.error === undefined ? resolve(message) : reject(host.failure("error", message.error)),
    );
    void host.ended.then((failure) => reject(failure ?? host.failure("error", "exited with code 0 and no answer")));
    // If sending fails, the host has ended, and that is reported.
    host.child.send(request, () => {});
  });
  return host.within(limitMs, reply);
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

/** Reuses a host while its runs succeed, so that the plug-in's code is as warm as that of the built-in solvers. */
export function pluginEngine(code: string, memoryMb: number): Engine {
  const hosts = new Set<GuardedProcess>();
  const idle: GuardedProcess[] = [];

  async function run(task: Task): Promise<Answer> {
    const host = idle.pop() ?? startHost(memoryMb);
    try {
      if (!hosts.has(host)) {
        hosts.add(host);
        await ask(host, { code }, LOAD_LIMIT_MS);
      } else if (!host.child.connected) {
        hosts.delete(host);
        return await run(task);
      }
      const limitMs = deadlineMs(task.budget, "work" in task.budget ? WORK_GRACE_MS : GRACE_MS);
      const { answer } = await ask(host, { task }, limitMs);
      if (!answer) throw host.failure("error", "sent a message that is no answer");
      idle.push(host);
      return answer;
    } catch (error) {
      await host.stop();
      hosts.delete(host);
      throw error;
    }
  }

  return {
    run,
    close: async () => {
      await Promise.all([...hosts].map((host) => host.stop()));
    },
  };
}
