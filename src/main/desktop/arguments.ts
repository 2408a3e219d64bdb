import { app } from 'electron';
import type { OpenRequest } from '../../shared/bridge-types';

const REQUEST_FLAG = '--request=';

/** The `bindscope` command passes what it parsed as one flag; a file manager passes a bare path. */
export function requestFromArguments(): OpenRequest {
  const words = process.argv.slice(1);
  const flag = words.find((word) => word.startsWith(REQUEST_FLAG));
  if (flag) return JSON.parse(flag.slice(REQUEST_FLAG.length)) as OpenRequest;
  // Unless the app is packaged, its own folder comes first.
  return { path: words.filter((word) => !word.startsWith('-'))[process.defaultApp ? 1 : 0] };
}

/** macOS names a file to open in an event, which can come before the app is ready. */
export function listenForOpenFile(): { early(): string | undefined; onLater(listener: (path: string) => void): void } {
  let earlyPath: string | undefined;
  let open = (path: string): void => void (earlyPath = path);
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open(path);
  });
  return { early: () => earlyPath, onLater: (listener) => void (open = listener) };
}
