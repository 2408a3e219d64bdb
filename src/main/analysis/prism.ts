import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Comment, ParseError } from '@ruby/prism/src/deserialize.js';
import type { ProgramNode } from '@ruby/prism/src/nodes.js';
import { parsePrism } from '@ruby/prism/src/parsePrism.js';
import { UserError } from '../../shared/user-error';
import { SourceMap } from './source-map';

export interface Parsed {
  root: ProgramNode;
  errors: ParseError[];
  comments: Comment[];
  source: SourceMap;
}

const REMEMBERED_PARSES = 6;
const WASI_BAD_DESCRIPTOR = 8;
const recent = new Map<string, Parsed>();
let compiled: Promise<WebAssembly.Module> | undefined;
let instance: Promise<WebAssembly.Instance> | undefined;

/** Parses a file's text. The editor asks several questions of one text, so recent answers are kept. */
export async function parse(text: string): Promise<Parsed> {
  const parsed = recent.get(text) ?? (await parseWith(text, {}));
  recent.delete(text);
  recent.set(text, parsed);
  if (recent.size > REMEMBERED_PARSES) recent.delete(recent.keys().next().value ?? '');
  return parsed;
}

/** Parses code that will run inside something else, where `yield` or `break` may be in order. */
export function parseFragment(text: string): Promise<Parsed> {
  return parseWith(text, { partial_script: true });
}

async function parseWith(text: string, options: { partial_script?: boolean }): Promise<Parsed> {
  const { exports } = await (instance ??= instantiate());
  try {
    // The text is already decoded, so its magic comment must not be applied again.
    const { value, errors, comments } = parsePrism(exports, text, { ...options, encoding: false });
    return { root: value, errors, comments, source: new SourceMap(text) };
  } catch (error) {
    instance = undefined; // Its memory cannot be trusted after a trap.
    if (!(error instanceof RangeError || error instanceof WebAssembly.RuntimeError)) throw error;
    throw new UserError('This code is nested too deeply to analyse.');
  }
}

/** Parsing makes no system calls, so Prism needs no real WASI. */
async function instantiate(): Promise<WebAssembly.Instance> {
  const module = await (compiled ??= readFile(wasmPath()).then((bytes) => WebAssembly.compile(bytes)));
  const refusals = WebAssembly.Module.imports(module).map(({ name }) => [name, () => WASI_BAD_DESCRIPTOR]);
  return WebAssembly.instantiate(module, { wasi_snapshot_preview1: Object.fromEntries(refusals) });
}

function wasmPath(): string {
  const bundled = join(__dirname, 'prism.wasm');
  return existsSync(bundled) ? bundled : createRequire(__filename).resolve('@ruby/prism/src/prism.wasm');
}
