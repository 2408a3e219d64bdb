// What the patched binary and its host agree on: memory that they share, and the calls in each direction.

/** When the gate calls the host. These words steer a run without being part of it, so checkpoints leave them out. */
export const Watch = {
  /** f64: any line at or after this position. */
  position: 0x400,
  /** Any line in a frame at or above this address. */
  floor: 0x408,
  /** Any line outside this execution context, unless it is 0. */
  context: 0x40c,
  /** Any line of an iseq whose `codeBit` is set here. */
  code: 0x410,
  /** Non-zero to hear when a frame's locals move to the heap. */
  escapes: 0x414,
  /** Non-zero to hear of every check for interrupts, once one has been made. */
  checks: 0x418,
} as const;
export const NO_FLOOR = 0xffffffff;
export const codeBit = (iseq: number): number => 1 << (iseq >>> 2);

/** The host's share of the VM's state. It lives in the VM's memory so that restoring memory restores all of it. */
export const State = {
  start: 0x1000,
  /** f64: how many line events the program has had. */
  position: 0x1000,
  /** The stamp that the current line replaced: the position of its frame's line before it, or 0. */
  previousStamp: 0x1008,
  /** What the gate decided for a line that CRuby has yet to dispatch. */
  pendingAction: 0x100c,
  /** Non-zero while code runs for the debugger's sake. Its lines are not counted. */
  muted: 0x1010,
  booted: 0x1014,
  heapEnd: 0x1018,
  /** The function and two arguments at the bottom of the running fiber, or 0 in the root fiber. */
  fiberEntry: 0x101c,
  hostModule: 0x1028,
  attendMethod: 0x102c,
  processId: 0x1030,
  /** The permission bits of the last file that was examined, for which WASI has no field. */
  fileMode: 0x1034,
  phase: 0x1038,
  /** What ruby_options returned. */
  options: 0x103c,
  startMethod: 0x1040,
  jumpState: 0x1044,
  localeCharmap: 0x1048,
  /** How many evaluations that can be cancelled are running. */
  evaluations: 0x1050,
  zoneVariable: 0x1054,
  /** The permission bits for a file that is being created. */
  creationMode: 0x1058,
  umask: 0x105c,
  zoneName: 0x1060,
  errandMethod: 0x1080,
  descriptors: 0x2000,
  resolvedPath: 0x8000,
  end: 0x10000,
} as const;

/** Asyncify's {top, end} pair and its data, in the part of the C stack's region that the stack may not reach. */
export const Scratch = { header: 0x10000, start: 0x10008, end: 0xc80000 } as const;
export const ROOT_STACK_BYTES = 3 << 20;
export const MAXIMUM_PAGES = 32767;
export const WASM_PAGE = 65536;

/** What the host asks of the VM at a line or an interrupt. They combine. */
export const Action = { none: 0, suspend: 1, attend: 2, signal: 4, errand: 8 } as const;

/** Bytes of a context's interrupt flag that CRuby does not use. */
export const InterruptByte = {
  /** Set by a system call, so a replay sets it at the same point. */
  orderly: 2,
  /** Set by another thread, at no position that can be counted. */
  sudden: 3,
} as const;

/** An unused bit of an iseq's builtin attributes. */
export const AGENT_CODE_FLAG = 1 << 30;

/** The host's functions and how many arguments each takes. All take and return i32. */
export const HOST_FUNCTIONS = {
  line: 2,
  interrupted: 0,
  raised: 0,
  escaped: 2,
  suspend: 0,
  native: 3,
  isAgentCode: 1,
  switchFiber: 2,
  scanLocals: 1,
  markContext: 1,
  captureContinuation: 1,
  resumeContinuation: 1,
  growHeap: 1,
  system: 7,
} as const;
export type HostFunctions = Record<keyof typeof HOST_FUNCTIONS, (...args: number[]) => number>;

/** The C library calls that WASI lacks and `system` supplies, by their index. */
export const SYSTEM_CALLS = [
  'chmod', 'fchmod', 'dup', 'dup2', 'access', 'resolvePath', 'timeZone', 'exitBySignal',
] as const;
export type SystemCall = (typeof SYSTEM_CALLS)[number];

/** The table grows by these functions, then by one stub for each method of Bindscope::Native. */
const FIRST_NEW_SLOT = 8878;
export const Slot = {
  lineHook: FIRST_NEW_SLOT,
  callHost: FIRST_NEW_SLOT + 1,
  runMainFrame: FIRST_NEW_SLOT + 2,
  firstNative: FIRST_NEW_SLOT + 3,
} as const;
export const NATIVE_SLOTS = 32;

export const EXPORTED_FUNCTIONS = [
  '__wasilibc_deinitialize_environ', '__wasilibc_initialize_environ', 'chdir', 'free', 'malloc', 'raise',
  'rb_add_event_hook2', 'rb_ary_new', 'rb_ary_push', 'rb_check_id_cstr', 'rb_const_get', 'rb_const_lookup',
  'rb_define_module_under', 'rb_define_singleton_method', 'rb_find_global_entry', 'rb_funcallv', 'rb_gc_mark_locations',
  'rb_gc_writebarrier', 'rb_gvar_defined', 'rb_gvar_get', 'rb_id2sym', 'rb_intern', 'rb_iseq_path', 'rb_iseq_realpath',
  'rb_iseqw_new', 'rb_ivar_lookup', 'rb_ll2inum', 'rb_obj_class', 'rb_protect', 'rb_utf8_encoding',
  'rb_vm_frame_method_entry', 'rb_vm_get_sourceline', 'rb_vm_make_binding', 'ruby_cleanup', 'ruby_init', 'ruby_options',
  'vm_make_env_each', 'vm_set_eval_stack',
] as const;

type AsyncifyExport = `asyncify_${'start' | 'stop'}_${'unwind' | 'rewind'}` | 'asyncify_get_state';
type IntegerFunction = Exclude<(typeof EXPORTED_FUNCTIONS)[number], 'rb_ll2inum'> | AsyncifyExport | 'mountPackedFiles';
export type CFunctions = Record<IntegerFunction, (...args: number[]) => number> & {
  rb_ll2inum(integer: bigint): number;
  table: WebAssembly.Table;
  stackPointer: WebAssembly.Global;
};
