import type { ChildProcess } from "node:child_process";

/** A command for the system's shell, or a script for Node that talks to us over a channel. */
export type Launch = { command: string; cwd: string } | { nodeArguments: string[] };

/** A process with all that it starts. They end together, at the latest when the harness does, however it ends. */
export interface ProcessTree {
  readonly child: ChildProcess;
  /** Whether they really use more memory than this. Address space that is only reserved does not count. */
  usesMoreThan(bytes: number): boolean;
  /** The processor time of all but the first process so far. A reading that is `maxAgeMs` old will do. */
  childrenCpuMs(maxAgeMs: number): number;
  kill(): void;
}
