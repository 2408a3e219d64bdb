import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server, type Socket } from 'node:net';
import type * as z from 'zod';
import { messageOf, UserError } from '../../../../shared/user-error';
import type { Address } from './address';
import { greeting, Peer, PROTOCOL, type FromProgram, type verdict } from './protocol';

export type SessionPeer = Peer<FromProgram | z.infer<typeof verdict>>;

export interface Host {
  /** The version of the program's Ruby. */
  ruby: string;
  /** Needed on a port, which any user of the machine can reach. */
  token?: string;
  occupied(): boolean;
  admit(peer: SessionPeer): void;
}

const GREETING_TIMEOUT_MS = 10_000;
const OWNER_ONLY = 0o177;

/** Listens for sessions, and lets in those that may debug the program. */
export async function openDoor(address: Address, host: Host): Promise<Server> {
  const server = createServer((socket) => screen(socket, host));
  const umask = process.umask(OWNER_ONLY);
  server.listen(address);
  process.umask(umask);
  try {
    await once(server, 'listening');
    return server;
  } catch (error) {
    const place = 'path' in address ? address.path : `port ${address.port}`;
    const inUse = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    throw new UserError(inUse ? `${place} is already in use.` : `Cannot listen on ${place}: ${messageOf(error)}`);
  }
}

/** Only the first line counts. A browser's is always HTTP, whatever its Origin, Host and body. */
function screen(socket: Socket, host: Host): void {
  const peer: SessionPeer = new Peer(socket);
  const deadline = setTimeout(() => socket.destroy(), GREETING_TIMEOUT_MS);
  socket.on('close', () => clearTimeout(deadline));
  peer.receiveWith((message) => {
    peer.receiveWith(() => undefined);
    const hello = greeting.safeParse(message).data;
    if (!hello) return void socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n');
    const refused = objection(hello, host);
    peer.send(refused === undefined ? { ruby: host.ruby } : { refused });
    if (refused !== undefined || hello.check) return void socket.end();
    clearTimeout(deadline);
    peer.trust();
    host.admit(peer);
  });
}

function objection({ bindscope, token }: z.infer<typeof greeting>, host: Host): string | undefined {
  if (host.token !== undefined) {
    if (!token) return 'This address needs the token that `bindscope exec` printed.';
    if (!timingSafeEqual(digest(token), digest(host.token))) return 'The token is wrong.';
  }
  if (bindscope !== PROTOCOL) return 'The program was started by another version of Bindscope. Use the same at both ends.';
  return host.occupied() ? 'Another debugger is attached to this program.' : undefined;
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
