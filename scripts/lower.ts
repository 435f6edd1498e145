/**
 * Rewrites portable TypeScript in the few places where AssemblyScript's dialect differs. It relies on the formatter's
 * layout, and keeps every line where it is. Anything else that AssemblyScript lacks is an error from its compiler.
 */

const ARRAYS: Readonly<Record<string, string>> = {
  Int32Array: '<i32, i32>',
  Float64Array: '<f64, f64>',
  Uint8Array: '<u8, i32>',
};

/** `const { a, b: c } = x.y;` as one declaration for each name. */
function spellOut(statement: string, names: string, object: string): string {
  const declarations = names.match(/\w+(: \w+)?/g)?.map((name) => {
    const [field, local = field] = name.split(': ');
    return `${local} = ${object}.${field}`;
  });
  return `const ${declarations?.join(', ')};${'\n'.repeat(statement.split('\n').length - 1)}`;
}

/** Imports lose their `type` and their extension, and the runtime's modules give way to those in `wasm/`. */
function plainImport(statement: string): string {
  return statement
    .replace(/\btype /g, '')
    .replace(/\/runtime\/(portable|watch)\.js'/, "/../wasm/$1'")
    .replace(".js'", "'");
}

/** An object literal can make a class whose fields have first values, but not an interface. */
function asClass(declaration: string): string {
  return declaration.replace('interface', 'class').replace(/readonly (\w+): (\w+);/g, '$1: $2 = changetype<$2>(0);');
}

function ownArray(_: string, made: string | undefined, name: string): string {
  return `${made ? 'newArray' : 'Numbers'}${ARRAYS[name]}`;
}

export function lower(source: string): string {
  return (
    source
      .replace(/^(?:import|export) (?:type )?\{[^}]*\} from '.*';$/gm, plainImport)
      .replace(/const \{([^{}]*)\} = ([\w.]+);/g, spellOut)
      .replace(/^(?:export )?interface .*?^\}/gms, asClass)
      .replace(/@inline(\s+)\*\//g, '$1*/ @inline')
      // No object is ever collected.
      .replace(/^(export )?class /gm, '@unmanaged $&')
      .replace(/\b(new )?(Int32Array|Float64Array|Uint8Array)\b/g, ownArray)
      .replace(/\bMath\.(min|max|abs|floor|sqrt)\(/g, '$1(')
      .replace(/\bof\b/g, 'of_')
  );
}
