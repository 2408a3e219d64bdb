import { Context, Coroutine, Fiber, INLINE_UNWIND_BYTES, Variable } from './cruby-layout';
import { type CFunctions, type HostFunctions, Scratch, State } from './host-abi';
import type { Memory } from './memory';

type OwnFunctions = 'switchFiber' | 'scanLocals' | 'markContext' | 'captureContinuation' | 'resumeContinuation';
export interface MachineImports {
  host: Omit<HostFunctions, OwnFunctions | 'growHeap'>;
  wasi: WebAssembly.ModuleImports;
}

/** A stack that was unwound and put aside: its address and length, then room for it if it is small. */
const Parked = { start: 0, length: 4, inline: 8 } as const;

/** Kept after a continuation's parked stack, in a field that CRuby's own setjmp would use. */
const SAVED_STACK_POINTER = Parked.inline + INLINE_UNWIND_BYTES;

const [UNWINDING, REWINDING] = [1, 2];

/**
 * One instance of the patched CRuby. It runs the loop at the bottom of the stack to which Asyncify unwinds for a fiber
 * switch, a continuation, a collection or a checkpoint. There, memory and the stack pointer are the whole VM.
 */
export class Machine {
  readonly c: CFunctions;
  private whenUnwound: () => void = () => {};
  private unwoundBytes = 0;
  private continuationResumed = 0;

  constructor(module: WebAssembly.Module, readonly memory: Memory, { host, wasi }: MachineImports) {
    const own: Pick<HostFunctions, OwnFunctions | 'growHeap'> = {
      switchFiber: (from, to) => this.switchFiber(from, to),
      scanLocals: (callback) => this.scanLocals(callback),
      markContext: (context) => this.markContext(context),
      captureContinuation: (buffer) => this.captureContinuation(buffer),
      resumeContinuation: (buffer) => this.resumeContinuation(buffer),
      growHeap: (increment) => memory.growHeap(increment),
    };
    const imports: WebAssembly.Imports = {
      host: { ...host, ...own, memory: memory.shared },
      wasi_snapshot_preview1: wasi,
    };
    for (const { module: namespace, name } of WebAssembly.Module.imports(module)) {
      (imports[namespace] ??= {})[name] ??= () => {
        throw new Error(`Ruby called ${name}, which the embedded engine does not provide.`);
      };
    }
    this.c = new WebAssembly.Instance(module, imports).exports as unknown as CFunctions;
  }

  get context(): number {
    return this.memory.word(Variable.currentContext);
  }

  get rewinding(): boolean {
    return this.c.asyncify_get_state() === REWINDING;
  }

  /** Runs a C function to its end. `root` is called again for each rewind. Never call this from a host function. */
  run(root: () => number): number {
    const { memory } = this;
    for (;;) {
      const entry = memory.word(State.fiberEntry);
      const result = entry
        ? this.callPointer(entry, memory.word(State.fiberEntry + 4), memory.word(State.fiberEntry + 8))
        : root();
      if (this.c.asyncify_get_state() !== UNWINDING) return result;
      this.unwoundBytes = memory.word(Scratch.header) - Scratch.start;
      memory.setWord(Scratch.header + 4, Scratch.end);
      this.c.asyncify_stop_unwind();
      this.whenUnwound();
    }
  }

  /**
   * For a host function at a call that Asyncify can unwind, which must return at once. `action` sees the VM at rest.
   * The host function is then called again, and this time the answer is true.
   */
  suspend(action: (stack: Buffer) => void): boolean {
    return this.unwind(() => {
      action(this.memory.slice(Scratch.start, this.unwoundBytes));
      this.rewind(Scratch.start, this.unwoundBytes);
    });
  }

  /** Makes the next `run` carry on from a stack that `suspend` showed. */
  resumeFrom(stack: Uint8Array): void {
    this.memory.bytes.set(stack, Scratch.start);
    this.rewind(Scratch.start, stack.length);
  }

  newCString(text: string): number {
    const bytes = Buffer.from(`${text}\0`);
    const address = this.c.malloc(bytes.length);
    this.memory.bytes.set(bytes, address);
    return address;
  }

  intern(name: string): number {
    const text = this.newCString(name);
    return this.run(() => this.c.rb_intern(text));
  }

  private callPointer(pointer: number, ...args: number[]): number {
    return (this.c.table.get(pointer) as (...args: number[]) => number)(...args);
  }

  /** Starts to unwind, or else ends the rewind that has come back here and says so. */
  private unwind(whenUnwound: () => void): boolean {
    if (this.rewinding) {
      this.c.asyncify_stop_rewind();
      return true;
    }
    this.whenUnwound = whenUnwound;
    this.memory.setWord(Scratch.header, Scratch.start);
    this.memory.setWord(Scratch.header + 4, Scratch.end);
    this.c.asyncify_start_unwind(Scratch.header);
    return false;
  }

  private rewind(start: number, length: number): void {
    this.memory.setWord(Scratch.header, start + length);
    this.memory.setWord(Scratch.header + 4, -1);
    this.c.asyncify_start_rewind(Scratch.header);
  }

  private park(place: number): void {
    const length = this.unwoundBytes;
    const start = length <= INLINE_UNWIND_BYTES ? place + Parked.inline : this.c.malloc(length);
    if (start === 0) throw new Error('Ruby ran out of memory.');
    this.memory.bytes.copyWithin(start, Scratch.start, Scratch.start + length);
    this.memory.setWord(place + Parked.start, start);
    this.memory.setWord(place + Parked.length, length);
  }

  private rewindParked(place: number): void {
    this.rewind(this.memory.word(place + Parked.start), this.memory.word(place + Parked.length));
  }

  private switchFiber(from: number, to: number): number {
    const { memory } = this;
    const resumed = this.unwind(() => {
      this.park(from + Coroutine.parked);
      memory.bytes.copyWithin(State.fiberEntry, to + Coroutine.entry, to + Coroutine.parked);
      if (memory.bytes[to + Coroutine.started]) this.rewindParked(to + Coroutine.parked);
      memory.bytes[to + Coroutine.started] = 1;
    });
    if (!resumed) return 0;

    const place = from + Coroutine.parked;
    if (memory.word(place + Parked.length) > INLINE_UNWIND_BYTES) this.c.free(memory.word(place + Parked.start));
    memory.setWord(place + Parked.length, 0);
    return 0;
  }

  /** The collector cannot see WebAssembly's locals until they are unwound into memory. */
  private scanLocals(callback: number): number {
    if (this.suspend(() => {})) this.callPointer(callback, Scratch.start, Scratch.start + this.unwoundBytes);
    return 0;
  }

  /** Marks what a fiber that is not running holds on its C stack and in its locals. */
  private markContext(context: number): number {
    const { memory } = this;
    this.c.rb_gc_mark_locations(memory.word(context + Context.stackEnd), memory.word(context + Context.stackStart));
    const coroutine = memory.word(context + Context.fiber) + Fiber.coroutine;
    if (memory.bytes[coroutine + Coroutine.started]) {
      const start = memory.word(coroutine + Coroutine.parked + Parked.start);
      this.c.rb_gc_mark_locations(start, start + memory.word(coroutine + Coroutine.parked + Parked.length));
    }
    return 0;
  }

  private captureContinuation(buffer: number): number {
    const { memory } = this;
    const resumed = this.unwind(() => {
      this.park(buffer);
      memory.setWord(buffer + SAVED_STACK_POINTER, this.c.stackPointer.value as number);
      this.continuationResumed = 0;
      this.rewindParked(buffer);
    });
    return resumed ? this.continuationResumed : 0;
  }

  private resumeContinuation(buffer: number): number {
    this.unwind(() => {
      this.c.stackPointer.value = this.memory.word(buffer + SAVED_STACK_POINTER);
      this.continuationResumed = 1;
      this.rewindParked(buffer);
    });
    return 0;
  }
}
