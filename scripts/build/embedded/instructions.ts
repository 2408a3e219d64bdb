// WebAssembly instructions as nested expressions, operands first, like the folded text format.

export type Code = number | Code[];

export const I32 = 0x7f;
const NO_RESULT = 0x40;

export function flatten(code: Code): Buffer {
  return Buffer.from(([code] as unknown[]).flat(Infinity) as number[]);
}

/** `width` pads the encoding, so that it can replace another in place. */
export function unsigned(value: number, width = 0): number[] {
  const rest = value >>> 7;
  return rest === 0 && width <= 1 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(rest, width - 1)];
}

export function signed(value: number, width = 0): number[] {
  const rest = value >> 7;
  const complete = rest === (value & 0x40 ? -1 : 0) && width <= 1;
  return complete ? [value & 0x7f] : [(value & 0x7f) | 0x80, ...signed(rest, width - 1)];
}

const binary = (opcode: number) => (left: Code, right: Code): Code => [left, right, opcode];

export const int = (value: number): Code => [0x41, signed(value | 0)];
export const add = binary(0x6a);
export const subtract = binary(0x6b);
export const and = binary(0x71);
export const or = binary(0x72);
export const shiftLeft = binary(0x74);
export const shiftRight = binary(0x76);
export const equal = binary(0x46);
export const differs = binary(0x47);
export const below = binary(0x49);
export const atLeast = binary(0x4f);
export const not = (value: Code): Code => [value, 0x45];

export const get = (local: number): Code => [0x20, unsigned(local)];
export const set = (local: number, value: Code): Code => [value, 0x21, unsigned(local)];
export const getGlobal = (global: number): Code => [0x23, unsigned(global)];
export const setGlobal = (global: number, value: Code): Code => [value, 0x24, unsigned(global)];

export const load = (base: Code, offset = 0): Code => [base, 0x28, 2, unsigned(offset)];
export const store = (base: Code, offset: number, value: Code): Code => [base, value, 0x36, 2, unsigned(offset)];
export const loadAt = (address: number): Code => load(int(0), address);
export const storeAt = (address: number, value: Code): Code => store(int(0), address, value);

export const FLOAT_ONE: Code = [0x44, ...new Uint8Array(Float64Array.of(1).buffer)];
export const loadFloatAt = (address: number): Code => [int(0), 0x2b, 3, unsigned(address)];
export const storeFloatAt = (address: number, value: Code): Code => [int(0), value, 0x39, 3, unsigned(address)];
export const addFloats = binary(0xa0);
export const floatAtLeast = binary(0x66);
export const lowBitsOfFloat = (value: Code): Code => [value, 0xb0, 0xa7];
export const lowBitsOfLong = (value: Code): Code => [value, 0xa7];
export const highBitsOfLong = (value: Code): Code => [value, 0x42, 32, 0x87, 0xa7];

export const call = (index: number, ...args: Code[]): Code => [args, 0x10, unsigned(index)];
export const drop = (value: Code): Code => [value, 0x1a];
export const leave = (...result: Code[]): Code => [result, 0x0f];
export const UNREACHABLE: Code = 0x00;

export const when = (condition: Code, ...body: Code[]): Code => [condition, 0x04, NO_RESULT, body, 0x0b];
export const choose = (condition: Code, yes: Code, no: Code): Code => [condition, 0x04, I32, yes, 0x05, no, 0x0b];
export const repeatWhile = (condition: Code, ...body: Code[]): Code => [
  [0x03, NO_RESULT],
  when(condition, body, [0x0c, 1]),
  0x0b,
];
