import { UserError } from '../../../../shared/user-error';

export type Address = { path: string } | { host: string; port: number };

const HOST_AND_PORT = /^(?:(\[[\da-f:.]*\]|[^\s:/\\]*):)?(\d+)$/i;
const LOOPBACK = /^(127(\.(25[0-5]|2[0-4]\d|1?\d?\d)){3}|::1)$/;

/** A socket's path, HOST:PORT, or PORT alone. Nothing is encrypted, so the host must be this machine. */
export function parseAddress(text: string): Address {
  const [, name = '', digits] = HOST_AND_PORT.exec(text) ?? [];
  if (digits === undefined) return { path: text };
  const port = Number(digits);
  if (port < 1 || port > 65535) throw new UserError(`${digits} is not a port. Give a number from 1 to 65535.`);
  const host = name === '' || name === 'localhost' ? '127.0.0.1' : name.replace(/^\[|\]$/g, '');
  if (LOOPBACK.test(host)) return { host, port };
  throw new UserError(
    `${host} is not a loopback address. Forward the port (ssh -L ${port}:127.0.0.1:${port} HOST) and attach to 127.0.0.1:${port}.`,
  );
}
