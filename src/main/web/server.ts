import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { WebSocketServer, type WebSocket } from 'ws';
import type { OpenRequest } from '../../shared/bridge-types';
import { messageOf, UserError } from '../../shared/user-error';
import { Connection } from '../workspace/connection';
import { readAsset } from '../workspace/page';
import { Workspace } from '../workspace/workspace';
import { refusalOf } from './gate';

const MAX_MESSAGE_BYTES = 128 * 1024 * 1024;

export interface WebServer {
  url: string;
  close(): Promise<void>;
}

/** Serves the window's interface on loopback. Port 0 picks a free one. */
export async function serveWeb(request: OpenRequest, port: number): Promise<WebServer> {
  const workspace = new Workspace();
  await workspace.start(request);
  const token = randomBytes(24).toString('hex');
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_BYTES });

  const server = createServer((incoming, response) => {
    servePage(incoming, response, token).catch((error: unknown) => refuse(response, 500, messageOf(error)));
  });
  server.on('upgrade', (incoming, socket, head) => {
    socket.on('error', () => socket.destroy());
    if (refusalOf(incoming, token, { isSocket: true })) socket.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    else sockets.handleUpgrade(incoming, socket, head, (accepted) => serveSocket(accepted, workspace));
  });

  await once(server.listen(port, '127.0.0.1'), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === 'EADDRINUSE' ? 'is already in use' : `cannot be opened (${error.code})`;
    throw new UserError(`Port ${port} ${cause}. Choose another with --port.`);
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/?token=${token}`,
    async close() {
      server.close();
      server.closeAllConnections();
      for (const socket of sockets.clients) socket.terminate();
      await workspace.close();
    },
  };
}

async function servePage(request: IncomingMessage, response: ServerResponse, token: string): Promise<void> {
  const refusal = refusalOf(request, token);
  if (refusal) return refuse(response, 403, refusal);
  const pathname = request.url?.split('?')[0] ?? '';
  const asset = await readAsset(pathname, `ws://${request.headers.host}`);
  if (!asset) return refuse(response, 404, 'There is no such page.');
  // Not a cookie, which every other port on this machine would be sent too.
  const body = pathname === '/' ? asset.body.replace(/app\.(js|css)/g, `$&?token=${token}`) : asset.body;
  response.writeHead(200, asset.headers).end(body);
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${reason}\n`);
}

function serveSocket(socket: WebSocket, workspace: Workspace): void {
  const connection = new Connection(workspace, (message) => socket.send(JSON.stringify(message)));
  socket.on('message', (data) => {
    try {
      connection.receive(JSON.parse(data.toString()));
    } catch {
      socket.close(1007, 'Each message must be JSON.');
    }
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => connection.close());
}
