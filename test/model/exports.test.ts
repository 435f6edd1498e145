/** An editor shows the comment above a declaration wherever its name is used, so every public name needs one. */
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

interface Exported {
  readonly name: string;
  readonly documented: boolean;
}

const DECLARATION = /(\/\*\*(?:(?!\*\/).)+\*\/\n)?^export (?:async )?(?:function|class|interface|type|const) (\w+)/gms;
const RE_EXPORT = /^export (?:type )?\{([^}]*)\} from '([^']+)\.js'/gm;

/** What a file declares for export, and what it passes on from other files. */
function exportsOf(file: string): Exported[] {
  const source = readFileSync(file, 'utf8');
  expect(source, 'each export must be listed by name').not.toMatch(/^export (\*|default|(type )?\{[^}]*\};)/m);
  const declared = [...source.matchAll(DECLARATION)].map(([, comment, name]) => ({ name, documented: !!comment }));
  const passedOn = [...source.matchAll(RE_EXPORT)].flatMap(([, list, from]) => {
    const available = exportsOf(posix.join(posix.dirname(file), `${from}.ts`));
    return [...list.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)].map(([, own, name = own]) => ({
      name,
      documented: available.find((item) => item.name === own)?.documented === true,
    }));
  });
  return [...declared, ...passedOn];
}

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.keys(exports).filter((entry) => exports[entry].types !== undefined);

test.each(entries)('every export of the entry point %s has a doc comment', async (entry) => {
  const file = posix.join('src', entry, 'index.ts');
  const found = exportsOf(file);
  const values = Object.keys(await import(/* @vite-ignore */ `../../${file}`));
  expect(found.map(({ name }) => name)).toEqual(expect.arrayContaining(values));
  expect(found.filter(({ documented }) => !documented).map(({ name }) => name)).toEqual([]);
});
