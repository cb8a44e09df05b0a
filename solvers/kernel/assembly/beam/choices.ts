// The best children of one depth of a beam search.
import { allocate } from "../shop";

/** A choice is its f32 guide, its parent's index, and its move. */
const CHOICE: usize = 12;

export let choiceCount = 0;
/** A heap with the worst on top, until it is sorted. */
let choicesAt: usize = 0;
let capacity = 0;

export function prepareChoices(most: i32): void {
  capacity = most;
  choicesAt = allocate(<usize>(capacity + 1) * CHOICE);
}

export function clearChoices(): void {
  choiceCount = 0;
}

/** A child must have a lower guide than this to be kept. */
// @inline
export function worstGuide(): f32 {
  return choiceCount < capacity ? Infinity : load<f32>(choicesAt);
}

// @inline
export function choiceAt(index: i32): usize {
  return choicesAt + <usize>index * CHOICE;
}

// @inline
function copyChoice(from: i32, to: i32): void {
  store<u64>(choiceAt(to), load<u64>(choiceAt(from)));
  store<u32>(choiceAt(to), load<u32>(choiceAt(from), 8), 8);
}

/** Drops the top of a heap of `size`, and returns the place that is then free for `guide`. */
// @inline
function sink(guide: f32, size: i32): i32 {
  let hole = 0;
  for (let below = 1; below < size; below = 2 * hole + 1) {
    if (below + 1 < size) below += i32(load<f32>(choiceAt(below + 1)) > load<f32>(choiceAt(below)));
    if (load<f32>(choiceAt(below)) <= guide) break;
    copyChoice(below, hole);
    hole = below;
  }
  return hole;
}

export function keepChoice(guide: f32, parent: i32, move: i32): void {
  let hole = 0;
  if (choiceCount < capacity) {
    for (hole = choiceCount++; hole > 0 && load<f32>(choiceAt((hole - 1) >> 1)) < guide; hole = (hole - 1) >> 1) {
      copyChoice((hole - 1) >> 1, hole);
    }
  } else hole = sink(guide, capacity);
  store<f32>(choiceAt(hole), guide);
  store<i32>(choiceAt(hole), parent, 4);
  store<i32>(choiceAt(hole), move, 8);
}

/** The best comes first. */
export function sortChoices(): void {
  const spare = capacity;
  for (let last = choiceCount - 1; last > 0; last--) {
    copyChoice(last, spare);
    copyChoice(0, last);
    copyChoice(spare, sink(load<f32>(choiceAt(spare)), last));
  }
}
