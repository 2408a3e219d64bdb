/// <reference types="vite/types/importMeta.d.ts" />
import { app, protocol, session } from 'electron';
import { readAsset } from '../workspace/page';

const SCHEME = 'bindscope';
/** Where `npm run dev` serves the page. Any other build has no such code, so no variable can redirect its window. */
const DEV_SERVER = import.meta.env.DEV ? process.env.ELECTRON_RENDERER_URL : undefined;
export const PAGE_URL = `${DEV_SERVER ?? `${SCHEME}://app`}/`;

/** Must run before the app is ready. A scheme of our own spares the page the rights of file://. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function servePage(): void {
  protocol.handle(SCHEME, async (request) => {
    const asset = await readAsset(new URL(request.url).pathname);
    return asset ? new Response(asset.body, { headers: asset.headers }) : new Response(null, { status: 404 });
  });
}

/** The page may go nowhere else, open nothing, and use no device. It may copy to the clipboard. */
export function lockDown(): void {
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)));
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
  // Otherwise Chromium downloads a dictionary.
  session.defaultSession.setSpellCheckerLanguages([]);
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-navigate', (event, url) => {
      if (url !== PAGE_URL) event.preventDefault();
    });
  });
}
