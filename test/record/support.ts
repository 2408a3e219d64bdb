import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { travelling } from '../history/travel';
import { scenario } from '../support/scenario';

/** A scenario on an installed Ruby that records every line. */
export function recorded(title, program, story, launch = {}) {
  const options = { engines: ['installed'], launch: { record: true, ...launch }, timeout: 300_000 };
  scenario(title, program, (ruby, project) => story(travelling(ruby), project), options);
}

function readOrNothing(path) {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return '';
  }
}

/** The checkpoints and copies of the program in this project. A process that has ended has no command line. */
export function pastProcesses(project) {
  return readdirSync('/proc').filter((pid) => /^\d+$/.test(pid) &&
    readOrNothing(`/proc/${pid}/comm`) === 'bindscope-past\n' && readOrNothing(`/proc/${pid}/cmdline`).includes(project.folder));
}

export function megabytesOf(pids) {
  return pids.reduce((sum, pid) => sum + Number(/^Pss: +(\d+)/m.exec(readOrNothing(`/proc/${pid}/smaps_rollup`))?.[1] ?? 0), 0) / 1024;
}

/** Each line that the program has printed, with the position that a click on it goes to. */
export function printedLines(ruby) {
  const outputs = ruby.dap.events.filter(({ event, body }) => event === 'output' && body.category === 'stdout');
  return outputs.flatMap(({ body }) => body.output.split('\n').filter(Boolean).map((text) => ({ text, position: body.position })));
}

/** Stops at the first failed test, and answers with the index of its innermost frame of the user's. */
export async function runToFailure(ruby) {
  await ruby.launch();
  await ruby.request('setExceptionBreakpoints', { filters: ['uncaught'] });
  await ruby.start();
  expect(ruby.stop, ruby.stdout + ruby.stderr).toMatchObject({ reason: 'exception' });
  return (await ruby.frames()).findIndex(({ kind }) => kind === 'user');
}
