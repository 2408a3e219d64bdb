import type { LaunchArguments } from '../../shared/requests/run';
import { UserError } from '../../shared/user-error';
import type { Engine, EngineListener, Program } from '../engines/engine';

/** `source` is the text of the program's file, when a file is what runs. */
export async function chooseEngine(
  program: Program,
  args: LaunchArguments,
  source: string | undefined,
): Promise<(listener: EngineListener) => Engine> {
  if (source === undefined || args.engine === 'installed') throw new UserError('Only the embedded engine is available.');
  const { startEmbedded } = await import('../engines/embedded');
  return (listener) => startEmbedded(program, listener, { debug: !args.noDebug });
}
