import { messageOf } from "../../../instance-gen/input-error.ts";
import type { Instance } from "../../../instance-gen/instance.ts";
import { type PackedInstance, unpack } from "../threads/packed-instance.ts";
import { RecentlyUsed } from "../threads/recently-used.ts";
import { runBuiltIn } from "./built-in.ts";
import { threadCpuMs } from "./clocks.ts";
import type { Answer, RunInput } from "./engine.ts";

/** Larger instances have runs so long that unpacking does not matter, and would fill each thread's memory. */
const MOST_KEPT_BYTES = 20_000;
/** Runs come in shuffled order, so this holds the whole benchmark. */
const instances = new RecentlyUsed<number, Instance>(500);

function instanceIn(packed: PackedInstance): Instance {
  return packed.bytes.length > MOST_KEPT_BYTES ? unpack(packed) : instances.get(packed.id, () => unpack(packed));
}

export interface Batch {
  solver: string;
  inputs: (Omit<RunInput, "instance"> & { instance: PackedInstance })[];
}

/** An answer, or the message of what the solver threw. */
export type BatchReply = Answer | string;

/** Runs on a thread. */
export default async function runBatch({ solver, inputs }: Batch): Promise<BatchReply[]> {
  const replies: BatchReply[] = [];
  for (const input of inputs) {
    replies.push(
      await runBuiltIn(solver, { ...input, instance: instanceIn(input.instance) }, threadCpuMs).catch(messageOf),
    );
  }
  return replies;
}
