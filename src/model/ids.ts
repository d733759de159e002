/** Makes ids `prefix1`, `prefix2`, … that none of `items` has. */
export function idMaker(prefix: string, items: readonly { id: string }[]): () => string {
  const taken = new Set(items.map((item) => item.id));
  let number = items.length;
  return () => {
    do number++;
    while (taken.has(prefix + number));
    return prefix + number;
  };
}
