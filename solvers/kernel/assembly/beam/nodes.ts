// The nodes of a beam search. Times are f32 here, which is exact up to 2²⁴ and a good enough guide beyond.
import { List, roundUp, sizeOf, structureAt } from "../memory";
import { input, isFirstPair, shop } from "../shop";

/** The two ends, as indices. */
export const FRONT = 0;
export const BACK = 1;

/** A `Cell` for each column follows it in memory, and then a byte for every four visible slots, with a bit for each open one. */
@unmanaged
export class Node {
  /** Nodes with the same number for an end have the same jobs there. */
  frontNumber: i32;
  backNumber: i32;
  /** Of the set of its fixed jobs. */
  digest: u32;
}

/** As in `../tree/node.ts`. Each worker's column bears half of the faster one's time. */
@unmanaged
class Cell {
  front: f32;
  back: f32;
  load: f32;
}

// @inline
export function cellOf(node: Node, column: i32): Cell {
  return structureAt<Cell>(changetype<usize>(node) + sizeOf<Node>(), column);
}

/** By end. */
// @inline
export function endsOf(node: Node, column: i32): List<f32> {
  return changetype<List<f32>>(cellOf(node, column));
}

// @inline
export function openBitsOf(node: Node): List<u8> {
  return changetype<List<u8>>(cellOf(node, shop.columns));
}

export function nodeSizeFor(visible: i32): usize {
  return roundUp(sizeOf<Node>() + <usize>shop.columns * sizeOf<Cell>() + <usize>(visible >> 2), sizeof<v128>());
}

// @inline
export function isDoubled(column: i32): bool {
  return shop.pairOf[column] >= 0;
}

/** Of the doubled machine that has this column. */
// @inline
export function firstColumnOf(column: i32): i32 {
  return shop.pairColumns[shop.pairOf[column]];
}

/** The scalar maximum is slow, since it minds NaN. */
// @inline
function laterOf(a: f32, b: f32): f32 {
  return f32x4.extract_lane(f32x4.pmax(f32x4.splat(a), f32x4.splat(b)), 0);
}

// @inline
export function loadOf(job: i32, column: i32): f32 {
  if (!isDoubled(column)) return <f32>input(job, column);
  return <f32>(min(input(job, firstColumnOf(column)), input(job, firstColumnOf(column) + 1)) / 2);
}

/** Adds a job at one end of the node, and takes it off the loads. `workers` has a bit for each doubled machine. */
export function fixJob(node: Node, job: i32, workers: i32, side: i32): void {
  const step = side === BACK ? -1 : 1;
  const columns = shop.columns;
  let end: f32 = 0;
  for (let column = side === BACK ? columns - 1 : 0; <u32>column < <u32>columns; column += step) {
    if (isDoubled(column)) {
      const worker = (workers >> shop.pairOf[column]) & 1;
      const own = column - side + worker;
      const other = column - side + 1 - worker;
      if (isFirstPair(shop.pairOf[column], side === BACK))
        endsOf(node, other)[side] = laterOf(end, endsOf(node, other)[side]);
      end = laterOf(end, endsOf(node, own)[side]) + <f32>input(job, own);
      endsOf(node, own)[side] = end;
      cellOf(node, other).load = cellOf(node, own).load -= loadOf(job, column);
      column += step;
    } else {
      const time = <f32>input(job, column);
      end = laterOf(end, endsOf(node, column)[side]) + time;
      endsOf(node, column)[side] = end;
      cellOf(node, column).load -= time;
    }
  }
}
