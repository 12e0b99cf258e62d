/** The candidate that `name` is most likely a misspelling of, if any is near. */
export function nearestName(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let bestDistance = Math.floor(name.length / 3) + 1;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bestDistance) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

export function didYouMean(
  name: string,
  candidates: Iterable<string>,
  prefix = "",
): string | undefined {
  const nearest = nearestName(name, candidates);
  return nearest && `Did you mean \`${prefix}${nearest}\`?`;
}

/** How many insertions, deletions, replacements and swaps of neighbours separate two words. */
function editDistance(left: string, right: string): number {
  let twoAbove: number[] = [];
  let above = Array.from({ length: right.length + 1 }, (_, column) => column);
  const cost = (row: readonly number[], column: number): number => row[column] ?? Infinity;
  for (let i = 1; i <= left.length; i++) {
    const row = [i];
    for (let j = 1; j <= right.length; j++) {
      const replace = cost(above, j - 1) + (left[i - 1] === right[j - 1] ? 0 : 1);
      const swapped = left[i - 1] === right[j - 2] && left[i - 2] === right[j - 1];
      const swap = swapped ? cost(twoAbove, j - 2) + 1 : Infinity;
      row.push(Math.min(replace, swap, cost(above, j) + 1, cost(row, j - 1) + 1));
    }
    [twoAbove, above] = [above, row];
  }
  return cost(above, right.length);
}
