// docs/breakpoints.md, said again over a plain log of line events.

/** Each has DAP's options, and what they mean for a row of the log. */
export const RULES = [
  { options: {} },
  { options: {} },
  { options: { condition: 'false' }, holds: () => false },
  { options: { condition: 'x == 1' }, holds: ({ x }) => x === 1 },
  { options: { condition: 'x && x > 1' }, holds: ({ x }) => x > 1 },
  { options: { condition: '$tick.to_i.even?' }, holds: ({ tick }) => tick % 2 === 0 },
  { options: { condition: '$tick.to_i.to_s =~ /([05])$/' }, holds: ({ tick }) => tick % 5 === 0 },
  { options: { hitCondition: '% 2' }, counts: (hits) => hits % 2 === 0 },
  { options: { condition: 'x != 0', hitCondition: '2' }, holds: ({ x }) => x !== 0, counts: (hits) => hits === 2 },
  { options: { logMessage: 'tick {$tick}' }, logs: ({ tick }) => `tick ${tick ?? 'nil'}\n` },
];

/** A line's breakpoint is in its outermost code, and not in a block that begins on it. */
export const takesBreakpoint = ({ line, stack }) => stack[0].block !== line;

export class Prediction {
  /** By line. */
  readonly breakpoints = new Map();
  log = '';
  private index = 0;

  constructor(private readonly rows) {}

  /** Undefined once the program has ended. */
  get row() { return this.rows[this.index]; }

  /** `depth` counts the frames above the one that the step is from. */
  move(command, depth) {
    const from = this.row;
    for (this.index++; this.row; this.index++) {
      if (this.hits(this.row) || (command !== 'continue' && endsStep(command, from, depth, this.row))) return;
    }
  }

  private hits(row) {
    const breakpoint = takesBreakpoint(row) ? this.breakpoints.get(row.line) : undefined;
    if (!breakpoint) return row.callsDebugger;
    if (breakpoint.holds?.(row) === false) return false;
    if (breakpoint.counts?.(++breakpoint.hits) === false) return false;
    this.log += breakpoint.logs?.(row) ?? '';
    return !breakpoint.logs;
  }
}

function endsStep(command, from, depth, row) {
  if (row.lineless && (command !== 'stepIn' || row.fiber !== from.fiber)) return false;
  if (row.fiber !== from.fiber) return !row.alive[from.fiber];
  if (command === 'stepIn') return true;
  const { id, block } = from.stack[depth];
  if (from.stack.slice(command === 'next' ? depth : depth + 1).some((frame) => frame.id === row.stack[0].id)) return true;
  const hasEnded = row.stack.every((frame) => frame.id !== id);
  return command === 'next' && block !== null && block === row.stack[0].block && row.first && hasEnded;
}
