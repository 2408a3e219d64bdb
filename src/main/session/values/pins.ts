import type { Pin } from '../../../shared/requests/values';
import { UserError } from '../../../shared/user-error';
import { Commands } from '../../protocol';
import type { Feature } from '../feature';
import type { Session } from '../session';
import type { Stop } from '../stop';
import { presentRow } from './present';
import type { Values } from './values';

/** The names of a run's pinned values. The agent holds the values. */
export class Pins implements Feature {
  private readonly names = new Map<number, string>();

  constructor(private readonly session: Session, private readonly values: Values) {}

  launched(): void {
    this.names.clear();
  }

  async add(stop: Stop, handle: number, name: string): Promise<Pin> {
    const id = this.session.client.nextId();
    await stop.agent.request(Commands.pin, { id, handle });
    this.names.set(id, name);
    const pin = (await this.at(stop)).find(({ pinId }) => pinId === id);
    if (!pin) throw new UserError('The value could not be pinned.');
    return pin;
  }

  async remove(id: number): Promise<void> {
    if (!this.names.delete(id)) return;
    await Promise.all(this.session.debuggees.map(({ agent }) => agent.request(Commands.unpin, { id })));
  }

  async at(stop: Stop): Promise<Pin[]> {
    if (this.names.size === 0) return [];
    const values = await stop.agent.request(Commands.pins);
    return values.flatMap(({ id, ...value }) => {
      const name = this.names.get(id);
      const origin = { context: this.values.contextAt(stop), key: `pin ${id}` };
      return name === undefined ? [] : [{ ...presentRow({ ...value, name, editable: false }, origin), pinId: id }];
    });
  }
}
