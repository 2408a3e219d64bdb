import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { UserError } from '../../shared/user-error';
import type { Motion } from './navigator';
import { stopPlacesIn } from './source-places';
import type { Frame, Stop } from './stop';

/** The calls that were offered to step into at one stop. */
export class StepTargets {
  private readonly motions = new Map<number, Motion>();

  constructor(private readonly stop: Stop) {}

  async list(frame: Frame): Promise<Dap.StepInTarget[]> {
    const calls = (await stopPlacesIn(frame.path))?.calls(frame.line) ?? [];
    return calls.map(({ name, earlier, ...range }) => {
      const id = this.stop.debuggee.run.session.nextId();
      this.motions.set(id, { kind: 'intoCall', frame, name, earlier });
      return { id, label: earlier === 0 ? name : `${name} (call ${earlier + 1})`, ...range };
    });
  }

  motion(id: number): Motion {
    const motion = this.motions.get(id);
    if (!motion) throw new UserError(`There is no step target ${id} at this stop.`);
    return motion;
  }
}
