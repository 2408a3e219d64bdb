import type { Client } from './client';
import type { Stop } from './stop';

/** Things that a client names by an id and that last as long as their stop. An earlier stop's id finds nothing. */
export class StopIds<Item> {
  private readonly byStop = new WeakMap<Stop, Map<number, Item>>();

  constructor(private readonly client: Client) {}

  add(stop: Stop, item: Item): number {
    const id = this.client.nextId();
    this.byStop.set(stop, (this.byStop.get(stop) ?? new Map<number, Item>()).set(id, item));
    return id;
  }

  find(stops: Stop[], id: number): Item | undefined {
    return stops.map((stop) => this.byStop.get(stop)?.get(id)).find((item) => item !== undefined);
  }
}
