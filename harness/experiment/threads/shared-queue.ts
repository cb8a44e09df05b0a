import { deserialize, serialize } from "node:v8";

/** A list in shared memory, from which threads take one item at a time. No item is taken twice. */
export interface SharedQueue {
  bytes: Uint8Array;
  length: number;
  /** One number: the index of the next free item. */
  next: Int32Array;
}

export function queueOf(items: unknown[]): SharedQueue {
  const serialized = serialize(items);
  const bytes = new Uint8Array(new SharedArrayBuffer(serialized.length));
  bytes.set(serialized);
  return { bytes, length: items.length, next: new Int32Array(new SharedArrayBuffer(4)) };
}

export function itemsIn({ bytes }: SharedQueue): unknown[] {
  return deserialize(bytes);
}

/** The indices that this thread takes. It takes the next only when it asks for it. */
export function* takeFrom({ length, next }: SharedQueue): Generator<number> {
  for (let index = Atomics.add(next, 0, 1); index < length; index = Atomics.add(next, 0, 1)) yield index;
}

/** Reads the same in all threads. */
export function sharedClockMs(): number {
  return Number(process.hrtime.bigint()) / 1e6;
}
