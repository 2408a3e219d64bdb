import { C_STACK_TOP, ShapeTable, Variable } from '../vm/cruby-layout';
import { Scratch, State } from '../vm/host-abi';
import type { Memory } from '../vm/memory';
import { BLANK_PAGE, PAGE } from '../vm/snapshot';

/** No C frame leaves this many pages of the stack untouched. */
const GAP_PAGES = 64;

/**
 * Reading a page that was never touched costs a fault, and most of the C stack and of the table of shapes never is.
 * This follows how far each has ever been used.
 */
export class StatePages {
  private deepestStackPage = C_STACK_TOP / PAGE;
  private mostShapes = 0;

  constructor(private readonly memory: Memory) {}

  /** Visits each page, of the first `count`, that may hold some of the VM's state. */
  forEach(count: number, visit: (page: number) => void): void {
    const { memory } = this;
    const shapes = memory.word(Variable.shapes);
    this.mostShapes = Math.max(this.mostShapes, memory.word(Variable.shapeCount));
    this.measureStack();
    const ranges = [
      [State.start / PAGE, State.end / PAGE],
      [this.deepestStackPage, Math.ceil((shapes + this.mostShapes * ShapeTable.entryBytes) / PAGE)],
      [Math.floor((shapes + ShapeTable.capacity * ShapeTable.entryBytes) / PAGE), count],
    ] as const;
    let page = 0;
    for (const [first, end] of ranges) for (page = Math.max(page, first); page < end; page++) visit(page);
  }

  private measureStack(): void {
    const lowest = Scratch.end / PAGE;
    for (let page = this.deepestStackPage - 1; page >= Math.max(lowest, this.deepestStackPage - GAP_PAGES); page--) {
      if (!BLANK_PAGE.equals(this.memory.slice(page * PAGE, PAGE))) this.deepestStackPage = page;
    }
  }
}
