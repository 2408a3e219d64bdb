import type { History } from '../../engines/history';
import { Commands, Events } from '../../protocol';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { Session } from '../session';

/** `debugger` and its kin: whether they stop at all, and what their `do:` and `pre:` commands print. */
export class StopCalls implements Feature {
  active = true;
  /** The positions of calls that did not stop because their line just had. */
  readonly passed = new WeakMap<History, number[]>();

  constructor(private readonly session: Session) {}

  activate(active: boolean): Promise<void> {
    this.active = active;
    return this.session.configureAgents(({ agent }) => agent.request(Commands.activateStopCalls, { active }));
  }

  configure({ agent }: Debuggee): void {
    agent.post(Commands.activateStopCalls, { active: this.active });
  }

  connected(debuggee: Debuggee): void {
    debuggee.agent.on(Events.stopCallPassed, ({ position }) => {
      const { history } = debuggee.agent.link;
      if (history && position) this.passed.set(history, [...(this.passed.get(history) ?? []), position]);
    });
    debuggee.agent.on(Events.stopCommandOutput, ({ text, path, line }) => {
      const source = { path: debuggee.clientPath(path) };
      this.session.client.emit('output', { category: 'console', output: `${text}\n`, source, line });
    });
  }
}
