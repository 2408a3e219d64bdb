import { Commands } from '../../protocol';
import type { Debuggee } from '../debuggee';
import type { Feature } from '../feature';
import type { Run } from '../run';
import type { Session } from '../session';

/** Whether steps also stop in gems and the standard library. */
export class StepScope implements Feature {
  enabled = false;

  constructor(private readonly session: Session) {}

  launched(run: Run): void {
    this.enabled = run.launch.stepIntoLibraries ?? this.enabled;
  }

  configure(debuggee: Debuggee): void {
    debuggee.agent.post(Commands.stepIntoLibraries, { enabled: this.enabled });
  }

  includeLibraries(enabled: boolean): void {
    this.enabled = enabled;
    for (const debuggee of this.session.debuggees) this.configure(debuggee);
  }
}
