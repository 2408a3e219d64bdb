import type { Pin } from '../../../shared/requests/values';
import { UserError } from '../../../shared/user-error';
import type { Run } from '../run';
import type { Stop } from '../stop';
import type { AgentValue } from './agent-values';
import { presentRow } from './present';

/** The names of a run's pinned values. The agent holds the values. */
export class Pins {
  private readonly names = new Map<number, string>();

  constructor(private readonly run: Run) {}

  async add(stop: Stop, handle: number, name: string): Promise<Pin> {
    const id = this.run.session.nextId();
    await stop.agent.request('pin', { id, handle });
    this.names.set(id, name);
    const pin = (await this.at(stop)).find(({ pinId }) => pinId === id);
    if (!pin) throw new UserError('The value could not be pinned.');
    return pin;
  }

  async remove(id: number): Promise<void> {
    if (!this.names.delete(id)) return;
    await Promise.all(this.run.debuggees.map(({ agent }) => agent.request('unpin', { id })));
  }

  async at(stop: Stop): Promise<Pin[]> {
    if (this.names.size === 0) return [];
    const values = await stop.agent.request<(AgentValue & { id: number })[]>('pins');
    return values.flatMap(({ id, ...value }) => {
      const name = this.names.get(id);
      const origin = { context: { stop, place: {} }, key: `pin ${id}` };
      return name === undefined ? [] : [{ ...presentRow({ ...value, name, editable: false }, origin), pinId: id }];
    });
  }
}
