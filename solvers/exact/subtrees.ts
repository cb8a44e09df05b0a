// What a branch-and-bound search has still to do, as plain data that can be saved, sent and split.
// A move adds a job, with its worker, at the front or at the back. Only the kernel reads its number.

/** `waiting[d]` lists the moves that are left after the first d of `path`. With no list at all, it is the whole tree. */
export interface Subtree {
  path: number[];
  waiting: number[][];
}

/** If its shop has a schedule that is shorter than `limit`, one lies in the open subtrees. */
export interface Tree {
  limit: number;
  open: Subtree[];
  /** How many were searched to get this far. */
  nodes: number;
}

export function wholeTree(limit: number): Tree {
  return { limit, open: [{ path: [], waiting: [] }], nodes: 0 };
}

/** Cut off below the last waiting move. Nothing if there is none. */
export function trimmed({ path, waiting }: Subtree): Subtree[] {
  const depth = waiting.findLastIndex((moves) => moves.length > 0);
  return depth < 0 ? [] : [{ path: path.slice(0, depth), waiting: waiting.slice(0, depth + 1) }];
}

/** Each half gets every other move of every level, so that they are about equally large. */
function halves({ path, waiting }: Subtree): Subtree[] {
  return [0, 1].flatMap((half) => {
    let seen = 0;
    return trimmed({ path, waiting: waiting.map((moves) => moves.filter(() => seen++ % 2 === half)) });
  });
}

/** A guess for comparing subtrees, in which a move counts four times one of the next level. Zero if it cannot be split. */
function splitValue({ waiting }: Subtree): number {
  if (waiting.reduce((count, moves) => count + moves.length, 0) < 2) return 0;
  return waiting.reduceRight((below, moves) => moves.length + below / 4, 0);
}

/** Splits the largest subtrees until there are `count`, or none can be split. The largest come first. */
export function splitInto(open: Subtree[], count: number): Subtree[] {
  const valued = (subtree: Subtree): { subtree: Subtree; value: number } => ({ subtree, value: splitValue(subtree) });
  const parts = open.map(valued);
  for (;;) {
    parts.sort((a, b) => b.value - a.value);
    if (parts.length >= count || !parts[0]?.value) return parts.map(({ subtree }) => subtree);
    parts.splice(0, 1, ...halves(parts[0].subtree).map(valued));
  }
}

/** Shares the subtrees out in turn. A shard may stay empty. */
export function intoShards(open: Subtree[], count: number, limit: number): Tree[] {
  const shards = Array.from({ length: count }, (): Tree => ({ limit, open: [], nodes: 0 }));
  for (const [index, subtree] of open.entries()) shards[index % count].open.push(subtree);
  return shards;
}

/** The tree again, from what is left of all its shards. */
export function joined(before: Tree, shards: Tree[]): Tree {
  return {
    limit: shards.reduce((least, { limit }) => Math.min(least, limit), before.limit),
    open: shards.flatMap(({ open }) => open),
    nodes: shards.reduce((sum, { nodes }) => sum + nodes, before.nodes),
  };
}
