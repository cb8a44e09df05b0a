import { deserialize, serialize } from "node:v8";
import { type Instance, sizeOf } from "../../instance-gen/instance.ts";

/** Larger instances have runs so long that unpacking does not matter, and would fill each thread's memory. */
const MAX_KEPT_OPERATIONS = 2000;

/** An instance on its way to a thread. Copying its nested lists for every run would cost more than a short run does. */
export interface PackedInstance {
  id: number;
  bytes: Uint8Array;
}

const packed = new WeakMap<Instance, PackedInstance>();
const unpacked = new Map<number, Instance>();
let nextId = 0;

export function pack(instance: Instance): PackedInstance {
  const known = packed.get(instance) ?? { id: nextId++, bytes: serialize(instance) };
  packed.set(instance, known);
  return known;
}

export function unpack({ id, bytes }: PackedInstance): Instance {
  const instance: Instance = unpacked.get(id) ?? deserialize(bytes);
  const { jobs, machines } = sizeOf(instance);
  if (jobs * machines <= MAX_KEPT_OPERATIONS) unpacked.set(id, instance);
  return instance;
}
