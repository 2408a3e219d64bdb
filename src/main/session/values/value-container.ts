import type { Value, Variable } from '../../../shared/requests/values';
import { Commands } from '../../protocol';
import type { AgentPlace, AgentRow, AgentValue } from '../../protocol/values';
import { bindingVariables } from './binding-variables';
import { pageOf, referenceTo, type Container, type Context, type Origin, type Paging } from './context';
import { assign, noteRow, presentRow } from './present';

const LARGEST_PAGE = 10_000;
const LARGEST_UNPAGED = 1000;
const LEADING_ITEMS = 100;

/** The children of one value: its items, then its named members. */
export class ValueContainer implements Container {
  readonly context: Context;
  private readonly itemIndices = new Map<string, number>();

  constructor(
    readonly handle: number,
    private readonly value: AgentValue,
    private readonly origin: Origin,
  ) {
    this.context = origin.context;
  }

  async list(paging: Paging): Promise<Variable[]> {
    const { filter, start = 0, count } = paging;
    const total = filter === 'named' || this.value.items === undefined ? 0 : await this.itemCount();
    const end = count ? start + count : Infinity;
    const items = await this.items(start, Math.min(end, total), count ? LARGEST_PAGE : LARGEST_UNPAGED);
    if (filter === 'indexed' || end <= total || !this.value.members) return items;
    const namedStart = Math.max(0, start - total);
    return [...items, ...pageOf(await this.members(), { start: namedStart, count: count && end - total - namedStart })];
  }

  assign(name: string, source: string, signal: AbortSignal): Promise<Value> {
    const { handle, value, context } = this;
    const place = this.placeOf(name);
    if (place) return assign({ scope: 'locals', place, name }, source, { ...context, place }, signal);
    const index =
      this.itemIndices.get(name) ?? (value.kind === 'array' && /^\d{1,9}$/.test(name) ? Number(name) : undefined);
    return assign({ handle, name, index }, source, context, signal);
  }

  placeOf(name: string): AgentPlace | undefined {
    return this.value.kind === 'binding' && name !== 'self' ? { within: this.handle } : undefined;
  }

  /** Past `most`, the first few items and then ranges that hold the rest. */
  private async items(start: number, end: number, most: number): Promise<Variable[]> {
    if (end <= start) return [];
    const count = end - start <= most ? end - start : LEADING_ITEMS;
    const rows = await this.context.stop.agent.request(Commands.items, { handle: this.handle, start, count });
    const listed = rows.map((row, offset) => presentRow(this.uniquelyNamed(row, start + offset), this.origin));
    return [...listed, ...this.ranges(start + count, end)];
  }

  private ranges(start: number, end: number): Variable[] {
    let step = LEADING_ITEMS;
    while (end - start > step * LEADING_ITEMS) step *= 10;
    const ranges: Variable[] = [];
    for (let from = start; from < end; from = (Math.floor(from / step) + 1) * step) {
      const to = Math.min(end, (Math.floor(from / step) + 1) * step);
      const reference = referenceTo({
        context: this.context,
        list: () => this.items(from, to, LARGEST_UNPAGED),
        assign: (name, source, signal) => this.assign(name, source, signal),
      });
      ranges.push(noteRow(`[${from}…${to - 1}]`, `${to - from} items`, reference));
    }
    return ranges;
  }

  /** Two keys of a Hash may look alike, and a client edits by name. */
  private uniquelyNamed(row: AgentRow, index: number): AgentRow {
    const taken = (this.itemIndices.get(row.name) ?? index) !== index;
    const name = taken ? `${row.name} (${index})` : row.name;
    this.itemIndices.set(name, index);
    return { ...row, name };
  }

  private async members(): Promise<Variable[]> {
    if (this.value.kind === 'binding') return bindingVariables(this.handle, this.origin);
    const rows = await this.context.stop.agent.request(Commands.rows, { handle: this.handle });
    const isCaptured = (row: AgentRow): boolean => this.value.kind === 'proc' && row.name === 'binding';
    return rows.map((row) => presentRow(row, this.origin, { captured: isCaptured(row) }));
  }

  private itemCount(): Promise<number> {
    return this.context.stop.agent.request(Commands.itemCount, { handle: this.handle });
  }
}
