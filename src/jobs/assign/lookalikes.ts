/** Names that are probably one name typed in two ways. Ids are exact, so these are only ever pointed out. */
import { nearMatches, quote } from '../../model/wording.js';

function likeness(id: string): string {
  return id
    .normalize('NFKC')
    .toLowerCase()
    .replace(/\s+|\.$/g, '');
}

/** A warning about the first two ids that differ only in case, spacing or a last full stop. */
export function lookalikeNotes(ids: readonly string[], plural: string): string[] {
  const seen = new Map<string, string>();
  for (const id of ids) {
    const earlier = seen.get(likeness(id));
    if (earlier !== undefined)
      return [`Took ${quote(earlier)} and ${quote(id)} as two ${plural}, which may be a slip.`];
    seen.set(likeness(id), id);
  }
  return [];
}

/** The listed id that `missing` may stand for. One that is `used` as it is must differ in typing alone. */
export function intendedId(
  missing: string,
  listed: ReadonlySet<string>,
  used: ReadonlySet<string>,
): string | undefined {
  const wanted = likeness(missing);
  return nearMatches(
    missing,
    [...listed].filter((id) => !used.has(id) || likeness(id) === wanted),
    1,
  )[0];
}
