import { onTestFinished } from 'vitest';
import { debuggerFor, projectWith } from '../installed/support';
import { RAILS_ENVIRONMENT, serverAddress, writeRailsApp } from '../support/rails-app';

export const SERVER = ['bin/rails', 'server'];

/** A copy of the shop that lasts for the test. `files` add to it or replace. */
export function railsApp(files = {}) {
  return writeRailsApp(projectWith({}), files);
}

/** A debugger for a command in the app, not yet launched. */
export function debugRails(app, command, launch = {}) {
  return debuggerFor(app, { command, ...launch, env: { ...RAILS_ENVIRONMENT, ...launch.env } });
}

/** Lets a server begin, and waits until it listens. Answers with a `fetch` that takes a path. */
export async function serve(ruby) {
  await ruby.begin();
  const ended = () => ruby.dap.events.some(({ event }) => event === 'exited');
  await ruby.dap.until(() => serverAddress(ruby.stdout) || ended());
  const address = serverAddress(ruby.stdout);
  if (!address) throw new Error(`The server did not start.\n${ruby.stdout}${ruby.stderr}`);

  const requests = new AbortController();
  onTestFinished(() => requests.abort());
  return (path, options = {}) => {
    const response = fetch(address + path, { redirect: 'manual', signal: requests.signal, ...options });
    // A test may end at a stop, with its request unanswered.
    response.catch(() => undefined);
    return response;
  };
}
