import type { Events } from '../../shared/requests';
import { Paths } from './paths';

export type Emit = <Name extends keyof Events>(name: Name, body: Events[Name]) => void;

/** The session's client: what it is told, and the ids and paths by which it knows things. */
export class Client {
  readonly paths = new Paths();
  private lastId = 0;

  constructor(readonly emit: Emit) {}

  /** For frames, variables and breakpoints. No id is ever given twice. */
  nextId(): number {
    return ++this.lastId;
  }

  /** A line from the debugger itself, for the user. */
  notice(text: string): void {
    this.emit('output', { category: 'important', output: `${text}\n` });
  }
}
