/** Loads the parts that build/bundle-cli.js splits the command line into. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import { builtFile } from '../installation';

/** What a part's text evaluates to. */
type Part = (module: { exports: unknown }, require: typeof loadPart, folder: string) => void;

const requireBuiltIn = createRequire(__filename);
const loaded = new Map<string, { exports: unknown }>();

/** Stands in for `require` within a part, where a relative name is that of another part. */
export function loadPart(name: string): unknown {
  if (!name.startsWith('./')) return requireBuiltIn(name);
  let module = loaded.get(name);
  if (!module) {
    module = { exports: {} };
    loaded.set(name, module);
    compile(name)(module, loadPart, builtFile());
  }
  return module.exports;
}

/** Bytecode only saves time. Where the build left none for this engine, or V8 refuses it, the text is compiled. */
function compile(name: string): Part {
  const filename = builtFile(name);
  const bytecode = builtFile(
    'bytecode',
    `${process.arch}-${process.versions.v8}`,
    name.replace(/cjs$/, 'bin'),
  );
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  return new Script(readFileSync(filename, 'utf8'), { filename, cachedData }).runInThisContext();
}
