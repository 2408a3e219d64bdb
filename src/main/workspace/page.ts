import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

const assets = new Map([
  ['/', { file: 'index.html', type: 'text/html; charset=utf-8' }],
  ['/app.js', { file: 'app.js', type: 'text/javascript; charset=utf-8' }],
  ['/app.css', { file: 'app.css', type: 'text/css; charset=utf-8' }],
]);

function contentSecurityPolicy(socketOrigin: string): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    // CodeMirror and xterm.js write style elements, and xterm.js takes no nonce.
    "style-src 'self' 'unsafe-inline'",
    'font-src data:',
    'img-src data:',
    `connect-src ${socketOrigin}`,
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; ');
}

/** One of the page's three files, with its headers. No other path reaches the disk. */
export async function readAsset(
  pathname: string,
  socketOrigin = "'none'",
): Promise<{ body: string; headers: Record<string, string> } | undefined> {
  const asset = assets.get(pathname);
  if (!asset) return undefined;
  return {
    body: await readFile(join(__dirname, '..', 'renderer', asset.file), 'utf8'),
    headers: {
      'Content-Type': asset.type,
      'Content-Security-Policy': contentSecurityPolicy(socketOrigin),
      'Cache-Control': 'no-store',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Resource-Policy': 'same-origin',
      'Referrer-Policy': 'no-referrer',
      'X-Content-Type-Options': 'nosniff',
    },
  };
}
