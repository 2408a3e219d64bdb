import { resolve } from 'node:path';
import type { PathMapping } from '../../shared/requests/attach';
import { prepareAttach } from '../engines/installed/attach';
import { parseAddress } from '../engines/installed/attach/address';
import { connectTo } from '../engines/installed/attach/connect';
import { openWindow } from './open-window';

export interface AttachOptions {
  token?: string;
  map?: PathMapping[];
  web?: boolean;
  port?: number;
}

export async function attach(given: string, { token, map = [], web, port }: AttachOptions): Promise<void> {
  delete process.env.BINDSCOPE_TOKEN;
  const address = 'path' in parseAddress(given) ? resolve(given) : given;
  const pathMappings = map.map(({ remoteRoot, localRoot }) => ({ remoteRoot, localRoot: resolve(localRoot) }));
  // A wrong folder, address or token is reported here, where it was typed.
  prepareAttach({ address, pathMappings });
  await connectTo(address, { token, check: true });
  const cwd = process.cwd();
  const path = pathMappings[0]?.localRoot ?? cwd;
  await openWindow({ path, cwd, attach: { address, token, pathMappings } }, { web, port });
}
