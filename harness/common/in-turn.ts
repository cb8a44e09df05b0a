/** One item after the other, so that warnings keep their order and only one file is being read at a time. */
export async function flatMapInTurn<Item, Result>(
  items: readonly Item[],
  map: (item: Item) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[][] = [];
  for (const item of items) results.push(await map(item));
  return results.flat();
}
