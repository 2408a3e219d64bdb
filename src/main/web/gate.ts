import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** Why a request must be refused, if it must. The page can run code, so every request passes here first. */
export function refusalOf(request: IncomingMessage, token: string, { isSocket = false } = {}): string | undefined {
  const { host, origin } = request.headers;
  const port = request.socket.localPort === 80 ? '' : `:${request.socket.localPort}`;
  // A name that merely resolves to loopback is how DNS rebinding gets in.
  if (host !== `127.0.0.1${port}` && host !== `localhost${port}`) return 'This Host is not allowed.';
  // Browsers send no Origin when they load a page, but always do when they open a socket.
  if ((isSocket || origin !== undefined) && origin !== `http://${host}`) return 'This Origin is not allowed.';
  const given = new URLSearchParams(request.url?.split('?')[1]).get('token') ?? '';
  if (!timingSafeEqual(digest(given), digest(token))) {
    return 'The token is missing or wrong. Open the whole address that Bindscope printed.';
  }
  return undefined;
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
