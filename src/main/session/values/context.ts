import type { Value, Variable } from '../../../shared/requests/values';
import type { AgentPlace, AgentValue } from '../../protocol/values';
import type { Stop } from '../stop';
import type { StopIds } from '../stop-ids';
import type { Changes } from './changes';
import type { Locator } from './located';

/** A place, the stop that it is good for, and what it takes to show the values there. */
export interface Context {
  stop: Stop;
  place: AgentPlace;
  references: StopIds<Container>;
  changes: Changes;
  locator: Locator;
  /** A value's children are values, so the code that lists them is passed to the code that shows one. */
  childrenOf(handle: number, value: AgentValue, origin: Origin): Container;
}

/** How a value was reached. */
export interface Origin {
  context: Context;
  /** Names it from stop to stop. */
  key: string;
  /** Ruby that gives it, if there is any. '' for a scope, whose variables need no prefix. */
  expression?: string;
  /** It is the `binding` of a Proc. */
  captured?: boolean;
}

export interface Paging {
  filter?: 'indexed' | 'named';
  start?: number;
  count?: number;
}

/** A scope, a value or a range of items: whatever a `variablesReference` stands for. */
export interface Container {
  /** Where an expression that edits one of its variables is evaluated. */
  readonly context: Context;
  /** The agent's number for it, if it is a value. */
  readonly handle?: number;
  /** Where a row is a local variable, if it is one. */
  placeOf?(name: string): AgentPlace | undefined;
  list(paging: Paging): Promise<Variable[]>;
  assign(name: string, source: string, signal: AbortSignal): Promise<Value>;
}

/** Gives a container its `variablesReference`. */
export function referenceTo(container: Container): number {
  const { references, stop } = container.context;
  return references.add(stop, container);
}

export function pageOf<Item>(items: Item[], { filter, start = 0, count }: Paging): Item[] {
  return filter === 'indexed' ? [] : items.slice(start, count ? start + count : undefined);
}
