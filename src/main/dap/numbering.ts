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
  private completionShift = 0;

  configure(linesStartAt1 = true, columnsStartAt1 = true, clientID?: string): void {
    this.lineShift = linesStartAt1 ? 0 : 1;
    this.columnShift = columnsStartAt1 ? 0 : 1;
    // DAP counts a completion's `start` like a column. nvim-dap asks for columns from 1, yet reads it from 0.
    this.completionShift = clientID === 'neovim' ? 1 : this.columnShift;
  }

  completionToClient<Item extends { start?: number }>(item: Item): Item {
    return item.start === undefined ? item : { ...item, start: item.start - this.completionShift };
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
