import { CLOSING_EVENT, closesFrame } from '../../../shared/requests/trace';
import type { Entry } from './entry';

/** Fibers that were left unfinished are forgotten past this many, oldest first. */
const MOST_FIBERS = 50_000;

export function strandOf({ thread, fiber }: Pick<Entry, 'thread' | 'fiber'>): number {
  return thread * 2 ** 24 + (fiber % 2 ** 24);
}

function closes({ event, site }: Entry, opening: Entry): boolean {
  return site === opening.site && event === CLOSING_EVENT[opening.event];
}

/** Follows each fiber's open frames, to give events their depth and to pair the two ends of a frame. */
export class Nesting {
  private readonly stacks = new Map<number, Entry[]>();

  /** Sets the entry's depth and partner, and returns the event that opened the frame around it. */
  place(entry: Entry): Entry | undefined {
    const strand = strandOf(entry);
    const stack = this.stacks.get(strand) ?? this.add(strand);
    if (closesFrame(entry.event)) {
      // The frames above it lost their ends, as to a continuation or a full stack.
      const index = stack.findLastIndex((open) => closes(entry, open));
      entry.partner = stack[index]?.number;
      if (index >= 0) stack.length = index;
    }
    entry.depth = stack.length;
    const parent = stack[stack.length - 1];
    if (CLOSING_EVENT[entry.event]) stack.push(entry);
    return parent;
  }

  /** Takes back the latest entry. `opening` is the one that it closed. */
  undo(entry: Entry, opening: Entry | undefined): void {
    const stack = this.stacks.get(strandOf(entry));
    if (opening) stack?.push(opening);
    else if (stack?.at(-1)?.number === entry.number) stack.pop();
  }

  /** A full stack ends frames without an event. They are taken to be the whole of the recursion. */
  leaveRecursion(strand: Pick<Entry, 'thread' | 'fiber'>): void {
    const stack = this.stacks.get(strandOf(strand)) ?? [];
    const recurring = new Set(stack.slice(stack.length / 2).map(({ site }) => site));
    stack.length = Math.max(0, stack.findIndex(({ site }) => recurring.has(site)));
  }

  forget(): void {
    this.stacks.clear();
  }

  private add(strand: number): Entry[] {
    if (this.stacks.size >= MOST_FIBERS) {
      for (const [known, stack] of this.stacks) if (stack.length === 0) this.stacks.delete(known);
      for (const known of this.stacks.keys()) if (this.stacks.size > MOST_FIBERS / 2) this.stacks.delete(known);
    }
    const stack: Entry[] = [];
    this.stacks.set(strand, stack);
    return stack;
  }
}
