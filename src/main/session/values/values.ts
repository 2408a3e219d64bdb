import type { Place } from '../../../shared/requests/values';
import { UserError } from '../../../shared/user-error';
import type { AgentPlace } from '../../protocol/values';
import type { Feature } from '../feature';
import type { Session } from '../session';
import type { Stop } from '../stop';
import { StopIds } from '../stop-ids';
import { Changes } from './changes';
import type { Container, Context } from './context';
import { FRAME_HAS_ENDED } from './ended-frame';
import { InspectedClasses } from './inspected-classes';
import { Locator } from './located';
import { ValueContainer } from './value-container';

/** Where a variable lives: in a place or, with `handle`, in that value. */
export interface VariableAddress extends Context {
  handle?: number;
}

/** Turns a client's ids into places and values, and keeps what a run has shown. */
export class Values implements Feature {
  readonly inspected: InspectedClasses;
  private readonly references: StopIds<Container>;
  private changes = new Changes();
  private locator = new Locator();

  constructor(private readonly session: Session) {
    this.references = new StopIds(session.client);
    this.inspected = new InspectedClasses(session.client, (id) => this.value(id));
  }

  launched(): void {
    this.changes = new Changes();
    this.locator = new Locator();
    this.inspected.retrySlowOnes();
  }

  contextAt(stop: Stop, place: AgentPlace = {}): Context {
    const { references, changes, locator } = this;
    return { stop, place, references, changes, locator, childrenOf: (...value) => new ValueContainer(...value) };
  }

  contextOf({ frameId, within }: Place): Context {
    if (within !== undefined) {
      const { context, handle } = this.value(within);
      return { ...context, place: { within: handle } };
    }
    if (frameId === undefined) return this.contextAt(this.session.stop());
    const { stop, reference, ended } = this.session.frame(frameId);
    if (ended) throw new UserError(FRAME_HAS_ENDED);
    return this.contextAt(stop, { frame: reference });
  }

  container(id: number): Container {
    const container = this.references.find(this.session.stops, id);
    if (!container) throw new UserError(`There is no value ${id} at this stop.`);
    return container;
  }

  value(id: number): { context: Context; handle: number } {
    const { context, handle } = this.container(id);
    if (handle === undefined) throw new UserError(`${id} is not the id of a value.`);
    return { context, handle };
  }

  addressOf(row: { name: string; variablesReference?: number; frameId?: number }): VariableAddress {
    if (!row.variablesReference) return this.contextOf({ frameId: row.frameId });
    const container = this.container(row.variablesReference);
    const place = container.placeOf?.(row.name);
    return place ? { ...container.context, place } : { ...container.context, handle: container.handle };
  }
}
