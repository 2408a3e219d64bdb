// Asyncify saves a stack by returning through it, and restores it by calling back down. Added code that stays on the
// stack across such a call has to follow the same protocol.
import {
  add, type Code, equal, get, getGlobal, int, leave, load, not, set, setGlobal, store, subtract, when,
} from './instructions';

export const Global = { stackPointer: 0, state: 1, buffer: 2 } as const;

export const stackPointer = getGlobal(Global.stackPointer);
export const running = not(getGlobal(Global.state));
export const unwinding = equal(getGlobal(Global.state), int(1));
export const rewinding = equal(getGlobal(Global.state), int(2));

/** A buffer begins with the address of the top of its data. */
export const startUnwind = (buffer: Code): Code => [setGlobal(Global.buffer, buffer), setGlobal(Global.state, int(1))];
export const startRewind = (buffer: Code): Code => [setGlobal(Global.buffer, buffer), setGlobal(Global.state, int(2))];
export const stopRewind = setGlobal(Global.state, int(0));

const activeBuffer = getGlobal(Global.buffer);
const top = load(activeBuffer);

/** Goes after a call that may unwind. `result` is the function's dummy result, if it has one. */
export function saveIfUnwinding(local: number, ...result: Code[]): Code {
  return when(unwinding, store(top, 0, get(local)), store(activeBuffer, 0, add(top, int(4))), leave(result));
}

/** Goes first in the function. */
export function restoreIfRewinding(local: number): Code {
  return when(rewinding, store(activeBuffer, 0, subtract(top, int(4))), set(local, load(top)));
}
