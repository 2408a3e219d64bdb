import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { UserError } from '../../../shared/user-error';
import type { Client } from '../client';
import type { Motion } from '../navigator';
import { stopPlacesOf } from '../source-places';
import type { Frame, Stop } from '../stop';
import { StopIds } from '../stop-ids';

/** The calls that were offered to step into. */
export class StepTargets {
  private readonly motions: StopIds<Motion>;

  constructor(client: Client) {
    this.motions = new StopIds(client);
  }

  async list(frame: Frame): Promise<Dap.StepInTarget[]> {
    const calls = (await stopPlacesOf(frame))?.calls(frame.line) ?? [];
    return calls.map(({ name, earlier, ...range }) => {
      const id = this.motions.add(frame.stop, { kind: 'intoCall', frame, name, earlier });
      return { id, label: earlier === 0 ? name : `${name} (call ${earlier + 1})`, ...range };
    });
  }

  motion(stop: Stop, id: number): Motion {
    const motion = this.motions.find([stop], id);
    if (!motion) throw new UserError(`There is no step target ${id} at this stop.`);
    return motion;
  }
}
