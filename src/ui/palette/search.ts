export interface Searchable {
  label: string;
  /** What it is, or where it belongs: "Node", "Export a picture". */
  kind: string;
  /** More words to find it by. */
  detail?: string;
}

/** Without case, accents or punctuation, so that "malmo-lund" finds "Malmö – Lund". */
function wordsOf(text: string): string[] {
  const plain = text.normalize('NFD').replaceAll(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Gives a search of these items. Each word asked for must begin a word of the item; the closest come first, then the shortest. */
export function searchOf<Item extends Searchable>(items: readonly Item[]): (query: string) => Item[] {
  const index = items.map((item) => ({
    item,
    labelWords: wordsOf(item.label),
    allWords: wordsOf(`${item.label} ${item.kind} ${item.detail ?? ''}`),
  }));
  return (query) => {
    const wanted = wordsOf(query);
    const beginWordsOf = (words: string[]): boolean =>
      wanted.every((start) => words.some((word) => word.startsWith(start)));
    function distanceOf({ labelWords, allWords }: (typeof index)[number]): number {
      const whole = wanted.every((word) => allWords.includes(word));
      if (whole && labelWords.every((word) => wanted.includes(word))) return 0;
      if (beginWordsOf(labelWords)) return labelWords[0]?.startsWith(wanted[0]) ? 1 : 2;
      return 3;
    }
    return index
      .filter(({ allWords }) => beginWordsOf(allWords))
      .map((entry) => ({ item: entry.item, distance: distanceOf(entry), words: entry.labelWords.length }))
      .sort((left, right) => left.distance - right.distance || left.words - right.words)
      .map(({ item }) => item);
  };
}
