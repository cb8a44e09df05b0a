// The kernel has no garbage collector. Each module keeps its state in one structure at a fixed address, and allocates
// its lists from one stack, which is emptied when another shop is loaded.
import { View } from "../layout";

const PAGE: usize = 65536;
const VIEWS = changetype<List<usize>>(memory.data(View.Count * sizeof<usize>()));
let top: usize = 0;

/** Numbers side by side, without a length or any checks. */
@unmanaged
export class List<T> {
  @inline @operator("[]") get(index: i32): T {
    return load<T>(changetype<usize>(this) + <usize>index * sizeof<T>());
  }

  @inline @operator("[]=") set(index: i32, value: T): void {
    store<T>(changetype<usize>(this) + <usize>index * sizeof<T>(), value);
  }
}

// @inline
export function roundUp(bytes: usize, unit: usize): usize {
  return (bytes + unit - 1) & ~(unit - 1);
}

/** Of a structure, padded so that a vector can follow a large one. */
// @inline
export function sizeOf<Structure>(): usize {
  return roundUp(offsetof<Structure>(), offsetof<Structure>() > 12 ? sizeof<v128>() : 4);
}

/** Of structures that lie side by side from `first` on. */
// @inline
export function structureAt<Structure>(first: usize, index: i32 = 0): Structure {
  return changetype<Structure>(first + <usize>index * sizeOf<Structure>());
}

export function allocate(bytes: usize): usize {
  const start = top;
  top += roundUp(bytes, sizeof<v128>());
  const missingPages = <i32>(top / PAGE) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) unreachable();
  return start;
}

export function allocateList<T>(length: i32): List<T> {
  return changetype<List<T>>(allocate(<usize>length * sizeof<T>()));
}

/** Frees all that was allocated from `start` on. */
export function release(start: usize): void {
  top = start;
}

/** A list that TypeScript can find. */
export function allocateView<T>(view: View, length: i32): List<T> {
  const list = allocateList<T>(length);
  VIEWS[view] = changetype<usize>(list);
  return list;
}

export function addressOf(view: View): usize {
  return VIEWS[view];
}
