import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** A path in the folder of large reference material, which sits beside the checkout when it is there at all. */
export const sharedPath = (path: string) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

export const hasShared = existsSync(sharedPath('cases'));

/** The reference cases of one kind, the reported corner cases included. Each is `{ input, expect }`. */
export function sharedCases(kind: string) {
  if (!hasShared) return [];
  return [kind, 'reported']
    .flatMap((name) =>
      readFileSync(sharedPath(`cases/${name}.jsonl`), 'utf8')
        .trim()
        .split('\n'),
    )
    .map((line) => JSON.parse(line))
    .filter(({ input }) => input.problem === kind);
}
