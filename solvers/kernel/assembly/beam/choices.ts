// The best children of one depth of a beam search.
import { allocate, sizeOf, structureAt } from "../memory";

/** How a node came from its parent. */
@unmanaged
export class Choice {
  guide: f32;
  parent: i32;
  slot: u16;
  /** A bit for each doubled machine. */
  workers: u16;
}

@unmanaged
class Choices {
  count: i32;
  capacity: i32;
  /** With the worst on top, until it is sorted. */
  heap: usize;
}
export const choices = changetype<Choices>(memory.data(offsetof<Choices>(), 16));

export function prepareChoices(capacity: i32): void {
  choices.capacity = capacity;
  choices.heap = allocate(<usize>(capacity + 1) * sizeOf<Choice>());
}

// @inline
export function choiceAt(index: i32): Choice {
  return structureAt<Choice>(choices.heap, index);
}

/** A child must have a lower guide than this to be kept. */
// @inline
export function worstGuide(): f32 {
  return choices.count < choices.capacity ? Infinity : choiceAt(0).guide;
}

// @inline
export function copyChoice(from: Choice, to: Choice): void {
  to.guide = from.guide;
  to.parent = from.parent;
  to.slot = from.slot;
  to.workers = from.workers;
}

/** Drops the top of a heap of `size`, and returns the place that is then free for `guide`. */
// @inline
function sink(guide: f32, size: i32): i32 {
  let hole = 0;
  for (let below = 1; below < size; below = 2 * hole + 1) {
    if (below + 1 < size) below += i32(choiceAt(below + 1).guide > choiceAt(below).guide);
    if (choiceAt(below).guide <= guide) break;
    copyChoice(choiceAt(below), choiceAt(hole));
    hole = below;
  }
  return hole;
}

export function keepChoice(guide: f32, parent: i32, slot: i32, workers: i32): void {
  let hole = 0;
  if (choices.count < choices.capacity) {
    for (hole = choices.count++; hole > 0 && choiceAt((hole - 1) >> 1).guide < guide; hole = (hole - 1) >> 1) {
      copyChoice(choiceAt((hole - 1) >> 1), choiceAt(hole));
    }
  } else hole = sink(guide, choices.capacity);
  const choice = choiceAt(hole);
  choice.guide = guide;
  choice.parent = parent;
  choice.slot = <u16>slot;
  choice.workers = <u16>workers;
}

/** The best comes first. */
export function sortChoices(): void {
  const spare = choiceAt(choices.capacity);
  for (let last = choices.count - 1; last > 0; last--) {
    copyChoice(choiceAt(last), spare);
    copyChoice(choiceAt(0), choiceAt(last));
    copyChoice(spare, choiceAt(sink(spare.guide, last)));
  }
}
