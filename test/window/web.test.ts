import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { WebSocket } from 'ws';
import { hostCalls } from '../../src/shared/bridge';
import { Project } from '../support/project';

const cli = resolve('out/main/cli.js');
const project = new Project({ 'main.rb': 'p 1', 'image.rb': Buffer.from([0x89, 0x50, 0, 0, 0, 1]) });
const env = { ...process.env, BINDSCOPE_STATE_DIR: project.path('state'), DISPLAY: '', WAYLAND_DISPLAY: '' };
const firstLine = async (stream) => (await once(createInterface(stream), 'line'))[0];
const started = [];
let url;

function bindscope(...args) {
  started.push(spawn(process.execPath, [cli, ...args], { cwd: project.folder, env }));
  return started.at(-1);
}

beforeAll(async () => {
  url = new URL(await firstLine(bindscope('main.rb', '--web', '--engine', 'embedded', '--', '--web', 'a b').stdout));
});

afterAll(async () => {
  await Promise.all(started.map((child) => child.kill() && once(child, 'exit')));
  project.remove();
});

async function fetchPage(path, headers = {}) {
  const [response] = await once(get({ host: url.hostname, port: url.port, path, headers }), 'response');
  return response.resume();
}

async function openSocket(search, headers) {
  const socket = new WebSocket(`ws://${url.host}/bridge${search}`, { headers });
  await once(socket, 'open');
  return socket;
}

async function call(socket, name, args) {
  socket.send(JSON.stringify({ kind: 'call', id: 1, name, args }));
  return JSON.parse((await once(socket, 'message'))[0]);
}

describe('--web', () => {
  test('serves its page on loopback, under a policy that allows no other script', async () => {
    expect(url.href).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{48}$/);
    const { statusCode, headers } = await fetchPage(`/${url.search}`);
    expect(statusCode).toBe(200);
    expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
    expect((await fetchPage(`/../main/cli.js${url.search}`)).statusCode).toBe(404);
  });

  test.each([
    ['no token', () => ['', {}]],
    ['a wrong token', () => [`?token=${'0'.repeat(48)}`, {}]],
    ['a foreign Origin', () => [url.search, { Origin: 'http://example.test' }]],
    ['the Origin of another port', () => [url.search, { Origin: 'http://127.0.0.1:1' }]],
    ['a foreign Host', () => [url.search, {
      Host: `example.test:${url.port}`,
      Origin: `http://example.test:${url.port}`,
    }]],
  ])('refuses %s', async (_name, describeRequest) => {
    const [search, headers] = describeRequest();
    expect((await fetchPage(`/${search}`, headers)).statusCode).toBe(403);
    expect((await fetchPage(`/app.js${search}`, headers)).statusCode).toBe(403);
    await expect(openSocket(search, { Origin: url.origin, ...headers })).rejects.toThrow(/403/);
  });

  test('hands the command line to the page, and outlives malformed messages', async () => {
    await expect(openSocket(url.search, {})).rejects.toThrow(/403/);
    const socket = await openSocket(url.search, { Origin: url.origin });
    for (const noise of fc.sample(fc.json(), { seed: 1, numRuns: 200 })) socket.send(noise);
    for (const name of Object.keys(hostCalls)) {
      expect((await call(socket, name, 7)).message).toContain(`Bad arguments for ${name}`);
    }
    expect((await call(socket, 'constructor', {})).message).toContain('no call named');
    expect((await call(socket, 'saveState', { scope: 'user', key: '../x', value: 1 })).kind).toBe('failure');
    expect((await call(socket, 'project', {})).value).toMatchObject({
      root: project.folder,
      request: { path: project.path('main.rb'), args: ['--web', 'a b'], engine: 'embedded' },
    });
    socket.send('not JSON');
    expect((await once(socket, 'close'))[0]).toBe(1007);
    expect((await fetchPage(`/${url.search}`)).statusCode).toBe(200);
  });
});

describe('bindscope FILE', () => {
  test.each([
    [() => ['missing.rb'], /missing\.rb does not exist/],
    [() => ['image.rb'], /is a binary file/],
    [() => ['main.rb', 'extra'], /go after --/],
    [() => ['--bogus'], /unknown option '--bogus'/],
    [() => ['--port', '99999'], /0 to 65535/],
    [() => ['--engine', 'jruby'], /auto, embedded, installed/],
    [() => ['--port', url.port], /already in use/],
  ])('fails with one line: %$', (args, message) => {
    const options = { cwd: project.folder, env, timeout: 50_000 };
    const { status, stderr } = spawnSync(process.execPath, [cli, ...args()], options);
    expect(status).toBeGreaterThan(0);
    expect(String(stderr).trimEnd().split('\n')).toEqual([expect.stringMatching(message)]);
  });

  test.runIf(process.platform === 'linux')('says why it serves a browser when there is no display', async () => {
    const { stdout, stderr } = bindscope('.');
    const [reason, address] = await Promise.all([firstLine(stderr), firstLine(stdout)]);
    expect(reason).toBe('There is no display, so Bindscope is served to your browser instead.');
    expect(new URL(address).search).not.toBe(url.search);
  });
});
