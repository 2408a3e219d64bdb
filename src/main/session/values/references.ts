import type { Value, Variable } from '../../../shared/requests/values';
import { UserError } from '../../../shared/user-error';
import type { Session } from '../session';
import type { Stop } from '../stop';
import type { AgentPlace, Context } from './agent-values';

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

/** The containers of one stop. Ids never repeat, so one from an earlier stop finds nothing. */
export class References {
  private readonly containers = new Map<number, Container>();

  constructor(private readonly stop: Stop) {}

  static add(container: Container): number {
    const references = container.context.stop.stores.get(References);
    const id = references.stop.debuggee.run.session.nextId();
    references.containers.set(id, container);
    return id;
  }

  static find(session: Session, id: number): Container {
    const container = session.stops.map((stop) => stop.stores.get(References).containers.get(id)).find(Boolean);
    if (!container) throw new UserError(`There is no value ${id} at this stop.`);
    return container;
  }

  static value(session: Session, id: number): { context: Context; handle: number } {
    const { context, handle } = References.find(session, id);
    if (handle === undefined) throw new UserError(`${id} is not the id of a value.`);
    return { context, handle };
  }
}

export function pageOf<Item>(items: Item[], { filter, start = 0, count }: Paging): Item[] {
  return filter === 'indexed' ? [] : items.slice(start, count ? start + count : undefined);
}
