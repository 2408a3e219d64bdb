import type { AttachArguments } from '../../../../shared/requests/attach';
import type { EngineInfo } from '../../../../shared/requests/run';
import type { EngineStarter } from '../../engine';
import { AttachedEngine } from './attached-engine';
import { connectTo, type Connection } from './connect';
import { PathMappings } from './path-mappings';

export function prepareAttach({ address, token, pathMappings = [] }: AttachArguments): EngineStarter {
  const describe = (ruby: string): EngineInfo =>
    ({ kind: 'installed', label: `Ruby ${ruby} (attached)`, reason: `Attached to ${address}.`, pty: false });
  return starterFor(() => connectTo(address, { token }), describe, new PathMappings(pathMappings));
}

export function starterFor(
  reach: () => Promise<Connection>,
  describe: (ruby: string) => EngineInfo,
  paths: PathMappings,
): EngineStarter {
  let connection: Connection | undefined;
  return {
    connect: async () => void (connection = await reach()),
    start(listener) {
      if (!connection) throw new Error('An attached engine was started before it connected.');
      return new AttachedEngine(describe(connection.ruby), connection.peer, paths, listener);
    },
  };
}
