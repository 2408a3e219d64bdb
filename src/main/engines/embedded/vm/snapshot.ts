// A snapshot file holds the memory's size, a list of [address, length] for each run of pages that are not blank, and
// then those runs.
import { closeSync, openSync, readSync } from 'node:fs';
import { State } from './host-abi';
import type { Memory } from './memory';

export const PAGE = 4096;
export const BLANK_PAGE = Buffer.alloc(PAGE);

export function encodeSnapshot(memory: Memory): Buffer {
  const size = memory.word(State.heapEnd);
  const runs: [number, number][] = [];
  for (let address = 0; address < size; address += PAGE) {
    if (BLANK_PAGE.equals(memory.slice(address, PAGE))) continue;
    const last = runs.at(-1);
    if (last && last[0] + last[1] === address) last[1] += PAGE;
    else runs.push([address, PAGE]);
  }
  const header = Uint32Array.from([size, runs.length, ...runs.flat()]);
  return Buffer.concat([new Uint8Array(header.buffer), ...runs.map((run) => memory.slice(...run))]);
}

type PlaceFor = (address: number, length: number) => Uint8Array;

/** `allocate` gets the memory's size, and gives the place to read each run into. */
export function readSnapshot(file: string, allocate: (size: number) => PlaceFor): void {
  const descriptor = openSync(file, 'r');
  const fill = <Target extends NodeJS.ArrayBufferView>(target: Target): Target => {
    if (readSync(descriptor, target) === target.byteLength) return target;
    throw new Error(`${file} is damaged. Build or install again.`);
  };
  try {
    const [size = 0, count = 0] = fill(new Uint32Array(2));
    const runs = fill(new Uint32Array(count * 2));
    const placeFor = allocate(size);
    for (let index = 0; index < runs.length; index += 2) fill(placeFor(runs[index] ?? 0, runs[index + 1] ?? 0));
  } finally {
    closeSync(descriptor);
  }
}

/** The memory must be blank. */
export function loadSnapshot(file: string, memory: Memory): void {
  readSnapshot(file, (size) => {
    memory.reserve(size);
    return (address, length) => memory.slice(address, length);
  });
}
