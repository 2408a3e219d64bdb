// Byte offsets and constants of CRuby 4.0 on wasm32, read from the DWARF of the build named here.
// docs/embedded-engine.md says how to read them again for another build.

export const RUBY_BUILD = {
  label: 'Ruby 4.0 (embedded)',
  package: '@ruby/4.0-wasm-wasi',
  libraryPrefix: '/usr/local/lib/ruby',
  abiVersion: '4.0.0',
  sha256: {
    'ruby.wasm': '84504b924bbaa5745c8280d711a1f0597d6374969b5a324d7e53994f32a94d32',
    'ruby+stdlib.wasm': '9fe3c749730a16da9b0d1a973bb77bec164f8d958efcb7f5b81e4275ea8c5439',
    'ruby.debug+stdlib.wasm': '10a690f96314b367651bb2bf17de32e7b3230535e50ed7d8327aca169d600625',
  },
} as const;

/** Addresses of C variables. */
export const Variable = {
  currentContext: 21122160,
  objectClass: 21120168,
  errno: 21178768,
  workingFolder: 21094200,
  /** wasi-vfs's file system, which would hide the real /usr. */
  packedFiles: 21094176,
  shapes: 21121112,
  shapeCount: 21121124,
  activeJumpBuffer: 21148148,
  unwindBuffer: 21148152,
} as const;

export const NO_PACKED_FILES = 0x80000000;

/** The linker puts the C stack first in memory. It grows down from here. */
export const C_STACK_TOP = 16 << 20;

export const Value = { false: 0, nil: 2, true: 6, undefined: 10 } as const;
export const toFixnum = (integer: number): number => (integer << 1) | 1;
export const fromFixnum = (value: number): number => value >> 1;
export const toBoolean = (truth: boolean): number => (truth ? Value.true : Value.false);
export const isTruthy = (value: number): boolean => value !== Value.false && value !== Value.nil;

export const ShapeTable = { capacity: 524288, entryBytes: 24 } as const;
export const RBasic = { class: 4 } as const;
export const ObjectType = { mask: 0x1f, class: 2, module: 3, string: 5, array: 7, hash: 8 } as const;
export const RArray = {
  embeddedMask: 1 << 13, embeddedLengthShift: 15, embedded: 12, length: 12, pointer: 20,
} as const;
export const RStruct = {
  embeddedMask: 0x7f << 13, embeddedLengthShift: 13, embedded: 12, length: 12, pointer: 16,
} as const;
export const RHash = { stTableFlag: 1 << 15, boundShift: 20, pairs: 20, table: 16 } as const;
export const StTable = { start: 20, bound: 24, entries: 28, deletedHash: 0xffffffff } as const;
export const RSymbol = { staticTag: 0x0e, id: 20 } as const;
export const ConstantEntry = { value: 8 } as const;
export const RString = { length: 12, pointer: 16, embedded: 16, notEmbeddedFlag: 1 << 13 } as const;
export const RTypedData = { type: 16, data: 20, embeddedFlag: 1 } as const;
export const Binding = { ep: 4, iseq: 8 } as const;
/** The first two are fields of rb_env_t. The rest are offsets from an `ep`, which points just past the locals. */
export const Env = { iseq: 4, ep: 8, object: 4, outerEp: -4, lastLocal: -12 } as const;

/** rb_execution_context_t: one for each fiber. */
export const Context = {
  vmStack: 0,
  vmStackWords: 4,
  frame: 8,
  interruptFlag: 16,
  fiber: 24,
  thread: 28,
  traceArgument: 72,
  stackStart: 100,
  stackEnd: 104,
  stackSize: 108,
  registers: 112,
} as const;
export const TRAP_INTERRUPT = 0x08;
export const Thread = { ractor: 12, context: 24 } as const;
export const Ractor = { hooks: 8 } as const;

/** rb_control_frame_t. Callers lie at higher addresses. No JIT uses `jit_return` here, so it holds our stamp. */
export const Frame = { pc: 0, iseq: 8, self: 12, ep: 16, stamp: 24, size: 28 } as const;
export const FrameFlag = { outermostEnv: 0x02, cFrame: 0x80, magicMask: 0x7fff0001, cFunction: 0x55550001 } as const;

export const Iseq = { body: 8, localHookCount: 12, tracedEvents: 16 } as const;
export const IseqBody = {
  type: 0, code: 8, path: 52, label: 60, localTable: 104, parent: 116, localCount: 152, builtinAttributes: 180,
} as const;
export const IseqType = { method: 1, block: 2, class: 3, rescue: 4, ensure: 5 } as const;
export const MethodEntry = { definition: 8, owner: 16 } as const;
export const MethodDefinition = { originalId: 32 } as const;

export const TraceArgument = { event: 0, frame: 8 } as const;
export const HookList = { first: 0, type: 12 } as const;
export const Hook = { events: 4, callback: 8, next: 16, targetLine: 24 } as const;
export const RAW_ARGUMENT_HOOK = 0x04;
export const Event = {
  line: 0x01, raise: 0x80, scriptCompiled: 0x2000, ofInstructions: 0x3431f, ofClassBodies: 0x06,
} as const;

export const Fiber = { statusByte: 49380, statusMask: 3, terminated: 3, coroutine: 49384 } as const;

/** rb_wasm_fiber_context. */
export const Coroutine = { entry: 0, arguments: 4, parked: 12, started: 24597 } as const;

/** rb_wasm_jmp_buf, as CRuby allocates and initialises it. */
export const CRubyJumpBuffer = { size: 24600, state: 24596 } as const;

/** Room for Asyncify's data inside a fiber or a continuation. */
export const INLINE_UNWIND_BYTES = 24576;
