/** Writes the JSON Schemas in `schemas/` from the types and their doc comments. With `--check`, only compares them. */
import { readFileSync, writeFileSync } from 'node:fs';
import { createGenerator } from 'ts-json-schema-generator';

const generator = createGenerator({
  path: 'src/model/kinds.ts',
  tsconfig: 'tsconfig.json',
  skipTypeCheck: true,
  // Callbacks have no JSON form.
  functions: 'hide',
});

/** Writes each instance of a generic type in place, since its generated name holds positions in the source. */
function schemaText(type: string): string {
  const { definitions = {}, ...rest } = generator.createSchema(type);
  const isGeneric = (name: string): boolean => name.includes('<');
  const inline = (_: string, value: { $ref?: string } | null): unknown => {
    const name = decodeURIComponent(value?.$ref ?? '').replace('#/definitions/', '');
    return isGeneric(name)
      ? inline(name, {
          ...(definitions[name] as object),
          ...value,
          $ref: (definitions[name] as { $ref?: string }).$ref,
        })
      : value;
  };
  const named = Object.fromEntries(Object.entries(definitions).filter(([name]) => !isGeneric(name)));
  return `${JSON.stringify({ title: `subflow ${type.toLowerCase()}`, ...rest, definitions: named }, inline, 2)}\n`;
}

for (const type of ['Problem', 'Result']) {
  const path = `schemas/${type.toLowerCase()}.schema.json`;
  const text = schemaText(type);
  if (!process.argv.includes('--check')) {
    writeFileSync(path, text);
  } else if (readFileSync(path, 'utf8') !== text) {
    console.error(`${path} is out of date: run "npm run schemas".`);
    process.exitCode = 1;
  }
}
