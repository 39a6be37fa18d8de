/** Runs jobs that take one core each, two at a time, from the last to the first. The results are in the order of `items`. */
export async function twoAtATime<Item, Result>(
  items: readonly Item[],
  run: (item: Item) => Promise<Result>,
  oneCore = false,
): Promise<Result[]> {
  const results: Result[] = [];
  const waiting = [...items.entries()];
  const work = async (): Promise<void> => {
    for (let next = waiting.pop(); next; next = waiting.pop()) results[next[0]] = await run(next[1]);
  };
  await Promise.all(oneCore ? [work()] : [work(), work()]);
  return results;
}
