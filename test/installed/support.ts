import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { CLI } from '../support/dap-process';
import { DebuggedRuby } from '../support/debugged-ruby';
import { Project } from '../support/project';
import { scenario } from '../support/scenario';

/** A scenario that only an installed Ruby can run. */
export function installed(title, program, story, launch = {}) {
  scenario(title, program, story, { engines: ['installed'], launch });
}

export function projectWith(files) {
  const project = new Project(files);
  onTestFinished(() => project.remove());
  return project;
}

export function debuggerFor(project, launch = {}) {
  const ruby = new DebuggedRuby(project, 'installed', launch);
  onTestFinished(() => ruby.dap.close());
  return ruby;
}

/** For what happens outside the session, where there is no event to wait for. */
export function eventually(read) {
  return expect.poll(read, { timeout: 50_000, interval: 20 });
}

export function isRunning(pid) {
  const state = spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim();
  return state !== '' && !state.startsWith('Z');
}

/** A real `bindscope` command, with what it has printed so far. */
export function bindscope(args, options = {}) {
  const env = { ...process.env, ...options.env };
  const child = spawn(process.execPath, [CLI, ...args], { detached: true, ...options, env });
  const command = { child, stdout: '', stderr: '', exitCode: once(child, 'close').then(([code]) => code) };
  child.stdout.on('data', (text) => (command.stdout += text));
  child.stderr.on('data', (text) => (command.stderr += text));
  onTestFinished(async () => {
    child.kill();
    await command.exitCode;
  });
  return command;
}

export async function threadNamed(ruby, name) {
  return (await ruby.request('threads')).threads.find((thread) => thread.name === name).id;
}

/** Evaluates in the innermost frame of a thread that is in the user's code. */
export async function evaluateIn(ruby, threadId, expression) {
  const { id } = (await ruby.frames(threadId)).find(({ kind }) => kind === 'user');
  return (await ruby.request('evaluate', { expression, frameId: id, context: 'repl' })).result;
}
