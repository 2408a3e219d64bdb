import { app } from 'electron';
import { REQUEST_VARIABLE, type OpenRequest } from '../../shared/bridge-types';

/** The `bindscope` command passes what it parsed; a file manager passes a bare path. */
export function takeRequest(): OpenRequest {
  const parsed = process.env[REQUEST_VARIABLE];
  // A debugged program must not inherit it.
  delete process.env[REQUEST_VARIABLE];
  if (parsed) return JSON.parse(parsed) as OpenRequest;
  const operands = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  // Unless the app is packaged, its own folder comes first.
  return { path: operands[process.defaultApp ? 1 : 0] };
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
