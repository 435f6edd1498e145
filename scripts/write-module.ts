import { renameSync, writeFileSync } from 'node:fs';

/** Writes a module that exports some texts, and ends in `comment`. Tests that run meanwhile never see half of it. */
export function writeModule(path: string, texts: Record<string, string>, comment?: string): void {
  const lines = Object.entries(texts).map(([name, text]) => `export const ${name} = ${JSON.stringify(text)};\n`);
  writeFileSync(`${path}.draft.js`, lines.join('') + (comment === undefined ? '' : `// ${comment}\n`));
  renameSync(`${path}.draft.js`, path);
}
