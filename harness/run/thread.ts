import { messageOf } from "../../instance-gen/input-error.ts";
import { type PackedInstance, unpack } from "../threads/packed-instance.ts";
import { runBuiltIn } from "./built-in.ts";
import type { Answer, Task } from "./engine.ts";

export interface Order {
  solver: string;
  tasks: (Omit<Task, "instance"> & { instance: PackedInstance })[];
}

/** An answer, or the message of what the solver threw. */
export type Reply = Answer | string;

/** What each thread of the pool runs. */
export default async function runOrder({ solver, tasks }: Order): Promise<Reply[]> {
  const replies: Reply[] = [];
  for (const task of tasks) {
    replies.push(await runBuiltIn(solver, { ...task, instance: unpack(task.instance) }).catch(messageOf));
  }
  return replies;
}
