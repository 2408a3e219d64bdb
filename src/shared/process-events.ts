/** Emitted on `process`. A code cache that is made after V8's flags change is refused by the next launch. */
export const BEFORE_V8_FLAGS = 'bindscope:before-v8-flags';
