export const SectionId = {
  custom: 0, type: 1, import: 2, function: 3, table: 4, memory: 5, global: 6, export: 7, element: 9, code: 10,
  data: 11, dataCount: 12,
} as const;

/** A cursor over WebAssembly's binary format. */
export class WasmReader {
  offset = 0;

  constructor(private readonly bytes: Buffer) {}

  get done(): boolean {
    return this.offset >= this.bytes.length;
  }

  byte(): number {
    return this.bytes.readUInt8(this.offset++);
  }

  number(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  sized(): Buffer {
    const length = this.number();
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  list<Item>(readItem: (reader: this) => Item): Item[] {
    return Array.from({ length: this.number() }, () => readItem(this));
  }

  rest(): Buffer {
    return this.bytes.subarray(this.offset);
  }
}

function splitSections(bytes: Buffer): [id: number, content: Buffer][] {
  const reader = new WasmReader(bytes);
  const sections: [number, Buffer][] = [];
  while (!reader.done) sections.push([reader.byte(), reader.sized()]);
  return sections;
}

export const HEADER_BYTES = 8;

export function readSections(module: Buffer): [id: number, content: Buffer][] {
  return splitSections(module.subarray(HEADER_BYTES));
}

/** Function indices by name. The first of several static functions with one name wins. */
export function readFunctionNames(module: Buffer): Map<string, number> {
  const functionNamesId = 1;
  for (const [id, content] of readSections(module)) {
    const reader = new WasmReader(content);
    if (id !== SectionId.custom || reader.sized().toString() !== 'name') continue;
    const names = new Map(splitSections(reader.rest())).get(functionNamesId);
    if (!names) break;
    const entries = new WasmReader(names).list((entry) => ({ index: entry.number(), name: entry.sized().toString() }));
    return new Map(entries.reverse().map(({ index, name }) => [name, index]));
  }
  throw new Error('The debug build of Ruby has no function names.');
}

/** The initial memory that a module's data section describes. */
export function readDataSegments(module: Buffer): { address: number; bytes: Buffer }[] {
  const data = new Map(readSections(module)).get(SectionId.data) ?? Buffer.of(0);
  return new WasmReader(data).list((reader) => {
    const passive = reader.byte() === 1;
    if (passive) return { address: 0, bytes: reader.sized().subarray(0, 0) };
    reader.offset += 1; // i32.const
    const address = reader.number();
    reader.offset += 1;
    return { address, bytes: reader.sized() };
  });
}

export function readInitialPages(module: Buffer): number {
  const reader = new WasmReader(new Map(readSections(module)).get(SectionId.memory) ?? Buffer.of());
  reader.offset += 2; // One memory, with no maximum.
  return reader.number();
}
