import { deserialize, serialize } from "node:v8";
import type { Instance } from "../../../instance-gen/instance.ts";

/** An instance on its way to a thread. Copying its nested lists for every run would cost more than a short run does. */
export interface PackedInstance {
  id: number;
  bytes: Uint8Array;
}

const packed = new WeakMap<Instance, PackedInstance>();
let nextId = 0;

export function pack(instance: Instance): PackedInstance {
  const known = packed.get(instance) ?? { id: nextId++, bytes: serialize(instance) };
  packed.set(instance, known);
  return known;
}

export function unpack({ bytes }: PackedInstance): Instance {
  return deserialize(bytes);
}
