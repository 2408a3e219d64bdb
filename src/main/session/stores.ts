/** Lets each feature keep its own state on a session, a run or a stop, for exactly as long as that lives. */
export class Stores<Owner> {
  private readonly stores = new Map<unknown, unknown>();

  constructor(private readonly owner: Owner) {}

  get<Store>(kind: new (owner: Owner) => Store): Store {
    if (!this.stores.has(kind)) this.stores.set(kind, new kind(this.owner));
    return this.stores.get(kind) as Store;
  }
}
