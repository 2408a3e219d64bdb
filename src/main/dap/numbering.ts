interface Positioned {
  line?: number;
  column?: number;
  endLine?: number;
  endColumn?: number;
}

/** Bindscope counts lines and columns from 1. A client may ask to count either from 0. */
export class Numbering {
  private lineShift = 0;
  private columnShift = 0;

  configure(linesStartAt1 = true, columnsStartAt1 = true): void {
    this.lineShift = linesStartAt1 ? 0 : 1;
    this.columnShift = columnsStartAt1 ? 0 : 1;
  }

  fromClient<Item extends Positioned>(item: Item): Item {
    return this.shift(item, 1);
  }

  toClient<Item extends Positioned>(item: Item): Item {
    return this.shift(item, -1);
  }

  private shift<Item extends Positioned>(item: Item, direction: number): Item {
    if (this.lineShift === 0 && this.columnShift === 0) return item;
    const shifted: Positioned = {};
    for (const key of ['line', 'endLine', 'column', 'endColumn'] as const) {
      const by = key === 'line' || key === 'endLine' ? this.lineShift : this.columnShift;
      if (item[key] !== undefined) shifted[key] = Math.max(0, item[key] + by * direction);
    }
    return { ...item, ...shifted };
  }
}
