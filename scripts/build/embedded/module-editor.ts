import { type Code, flatten, get, I32, int, unsigned } from './instructions';
import { HEADER_BYTES, readSections, SectionId, WasmReader } from './wasm-reader';

export interface Signature {
  parameters: number[];
  results: number[];
}

interface FunctionEntry {
  type: number;
  body: Buffer;
}

export const Kind = { function: 0, table: 1, memory: 2, global: 3 } as const;
const END = 0x0b;

const text = (name: string): Code => [unsigned(name.length), ...Buffer.from(name)];
const sized = (bytes: Buffer): Buffer => Buffer.concat([flatten(unsigned(bytes.length)), bytes]);
const list = (items: Buffer[]): Buffer => Buffer.concat([flatten(unsigned(items.length)), ...items]);
const encodeBody = (locals: number, code: Code): Buffer => flatten([1, unsigned(locals), I32, code, END]);

export const integers = (count: number, results = 1): Signature => ({
  parameters: Array<number>(count).fill(I32),
  results: Array<number>(results).fill(I32),
});

/**
 * Edits a module without decoding its code. No function is ever renumbered: new ones go last, and a new import takes
 * the place of an old one. The result imports its memory and has no data, which a snapshot supplies.
 */
export class ModuleEditor {
  private readonly sections: Map<number, Buffer>;
  private readonly types: Signature[];
  private readonly imports: { module: string; name: string; type: number }[];
  private readonly functions: FunctionEntry[];
  private readonly exports: Code[] = [];
  private readonly newSlots = new Map<number, number>();

  constructor(private readonly module: Buffer, readonly names: Map<string, number>) {
    this.sections = new Map(readSections(module));
    this.types = this.read(SectionId.type).list((reader) => {
      reader.byte();
      return { parameters: [...reader.sized()], results: [...reader.sized()] };
    });
    this.imports = this.read(SectionId.import).list((reader) => {
      const [importModule, name] = [reader.sized().toString(), reader.sized().toString()];
      reader.byte();
      return { module: importModule, name, type: reader.number() };
    });
    const types = this.read(SectionId.function);
    types.number();
    this.functions = this.read(SectionId.code).list((reader) => ({ type: types.number(), body: reader.sized() }));
  }

  index(name: string): number {
    const index = this.names.get(name);
    if (index === undefined) throw new Error(`This Ruby build has no function ${name}.`);
    return index;
  }

  isImport(name: string): boolean {
    return this.index(name) < this.imports.length;
  }

  signature(name: string): Signature {
    return this.types[this.entry(name).type] as Signature;
  }

  /** The function's own parameters, to pass on. */
  parameters(name: string): Code[] {
    return this.signature(name).parameters.map((_type, local) => get(local));
  }

  /** Parameters included. */
  countLocals(name: string): number {
    const groups = new WasmReader(this.entry(name).body).list((reader) => [reader.number(), reader.byte()] as const);
    return groups.reduce((sum, [count]) => sum + count, this.signature(name).parameters.length);
  }

  replaceImport(index: number, module: string, name: string, signature: Signature): void {
    this.imports[index] = { module, name, type: this.types.push(signature) - 1 };
  }

  /** `locals` further i32 locals follow the parameters. */
  add(signature: Signature, locals: number, ...code: Code[]): number {
    return this.append({ type: this.types.push(signature) - 1, body: encodeBody(locals, code) });
  }

  replace(name: string, locals: number, ...code: Code[]): void {
    this.entry(name).body = encodeBody(locals, code);
  }

  /** Every caller reaches the new code, which may call the old under the index that it is given. */
  wrap(name: string, locals: number, code: (original: number) => Code): void {
    this.replace(name, locals, code(this.append({ ...this.entry(name) })));
  }

  prepend(name: string, ...code: Code[]): void {
    const entry = this.entry(name);
    const reader = new WasmReader(entry.body);
    reader.list(() => [reader.number(), reader.byte()]);
    entry.body = Buffer.concat([entry.body.subarray(0, reader.offset), flatten(code), reader.rest()]);
  }

  /** Replaces each occurrence of some instructions in one function. */
  substitute(name: string, from: Code, to: Code): void {
    const entry = this.entry(name);
    const pieces = entry.body.toString('latin1').split(flatten(from).toString('latin1'));
    if (pieces.length === 1) throw new Error(`${name} lacks the instructions that the patch expects.`);
    entry.body = Buffer.from(pieces.join(flatten(to).toString('latin1')), 'latin1');
  }

  export(name: string, kind: number, index: number): void {
    this.exports.push([text(name), kind, unsigned(index)]);
  }

  putInTable(slot: number, index: number): void {
    this.newSlots.set(slot, index);
  }

  encode(maximumPages: number): Buffer {
    const [sharedLimits, functionReferences] = [3, 0x70];
    const elements = this.read(SectionId.element);
    const segments = [...this.newSlots].map(([slot, index]) => [0, int(slot), END, 1, unsigned(index)]);
    const sections: [number, Buffer][] = [
      [SectionId.type, list(this.types.map(({ parameters, results }) =>
        flatten([0x60, parameters.length, parameters, results.length, results])))],
      [SectionId.import, list([
        ...this.imports.map(({ module, name, type }) => flatten([text(module), text(name), 0, unsigned(type)])),
        flatten([text('host'), text('memory'), Kind.memory, sharedLimits, 1, unsigned(maximumPages)]),
      ])],
      [SectionId.function, list(this.functions.map(({ type }) => flatten(unsigned(type))))],
      [SectionId.table, flatten([1, functionReferences, 0, unsigned(Math.max(...this.newSlots.keys()) + 1)])],
      [SectionId.global, this.read(SectionId.global).rest()],
      [SectionId.export, list(this.exports.map(flatten))],
      [SectionId.element, Buffer.concat([
        flatten(unsigned(elements.number() + segments.length)), elements.rest(), flatten(segments),
      ])],
      [SectionId.code, list(this.functions.map(({ body }) => sized(body)))],
    ];
    const encoded = sections.flatMap(([id, content]) => [Buffer.of(id), sized(content)]);
    return Buffer.concat([this.module.subarray(0, HEADER_BYTES), ...encoded]);
  }

  private read(id: number): WasmReader {
    return new WasmReader(this.sections.get(id) ?? Buffer.of(0));
  }

  private entry(name: string): FunctionEntry {
    return this.functions[this.index(name) - this.imports.length] as FunctionEntry;
  }

  private append(entry: FunctionEntry): number {
    return this.imports.length + this.functions.push(entry) - 1;
  }
}
