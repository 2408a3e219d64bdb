import { Context, TRAP_INTERRUPT, Variable } from './cruby-layout';
import { InterruptByte } from './host-abi';
import type { Machine } from './machine';
import type { Memory } from './memory';

const SIGINT = 2;

const flagAddress = (memory: Memory): number => memory.word(Variable.currentContext) + Context.interruptFlag;

/** A system call sets this byte to have the VM call the host once it has returned. */
export function orderlyInterruptAddress(memory: Memory): number {
  return flagAddress(memory) + InterruptByte.orderly;
}

export function setInterrupt(memory: Memory, byte: keyof typeof InterruptByte): void {
  memory.bytes[flagAddress(memory) + InterruptByte[byte]] = 1;
}

/** Clears one of the host's bytes, and says whether it was set. */
export function takeInterrupt(memory: Memory, byte: keyof typeof InterruptByte): boolean {
  const address = flagAddress(memory) + InterruptByte[byte];
  return Atomics.exchange(memory.bytes, address, 0) !== 0;
}

/** Does what Ctrl+C does natively: CRuby runs the trap, or raises Interrupt, when it next checks. */
export function raiseSignal({ c, memory }: Machine): void {
  c.raise(SIGINT);
  memory.setWord(flagAddress(memory), memory.word(flagAddress(memory)) | TRAP_INTERRUPT);
}
