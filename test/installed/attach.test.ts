import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, statSync } from 'node:fs';
import { request } from 'node:http';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { frame, MessageReader } from '../../src/main/dap/framing';
import { bindscope, debuggerFor, eventually, projectWith } from './support';

const SERVER = {
  'app/main.rb': `
    $stdout.sync = true
    def answer(line)
      "got #{line}"  # @answer
    end
    puts "ready"     # @ready
    while (line = $stdin.gets&.chomp)
      case line
      when "hooks" then puts "hooks: #{ObjectSpace.each_object(TracePoint).count(&:enabled?)}"
      when "load" then require_relative "late"; puts "loaded"
      when "late" then late
      else puts answer(line)
      end
    end
    exit 6
  `,
  'app/late.rb': 'def late\n  puts "late" # @late\nend\n',
};

async function exec(project, ...options) {
  const program = bindscope(['exec', ...options, '--', 'ruby', 'main.rb'], { cwd: project.path('app') });
  await eventually(() => program.stderr).toMatch(/bindscope attach .*\n/);
  const [, address, token] = /bindscope attach (\S+)(?: --token (\S+))?/.exec(program.stderr);
  const ask = async (line, answer) => {
    program.child.stdin.write(`${line}\n`);
    if (answer) await eventually(() => program.stdout).toContain(answer);
  };
  return { program, address, token, ask };
}

async function attach(project, args) {
  const ruby = debuggerFor(project);
  ruby.launch = async () => undefined;
  await ruby.request('initialize', { adapterID: 'bindscope' });
  await ruby.request('attach', args);
  return ruby;
}

test('a running program can be attached to, left, attached to again, and ended', async () => {
  const project = projectWith(SERVER);
  const { program, address, ask } = await exec(project);
  expect([statSync(address).mode & 0o777, statSync(dirname(address)).mode & 0o777]).toEqual([0o600, 0o700]);
  await ask('one', 'got one');

  const first = await attach(project, { address });
  await expect(attach(project, { address })).rejects.toThrow('Another debugger is attached');
  await first.breakAt('answer');
  await first.request('setExceptionBreakpoints', { filters: ['uncaught'] });
  await first.begin();
  await ask('two');
  expect(await first.nextStop()).toBe('answer');
  await first.evaluate('line = "changed"');
  await first.request('disconnect');
  expect(first.dap.events.map(({ event }) => event)).not.toContain('exited');
  await ask('hooks', 'got changed\nhooks: 0\n');
  await ask('load', 'loaded');

  const second = await attach(project, { address });
  for (const marker of ['late', 'answer']) await second.breakAt(marker);
  await second.begin();
  await ask('late\nthree');
  expect([await second.nextStop(), await second.continue()]).toEqual(['late', 'answer']);
  await second.request('disconnect', { terminateDebuggee: true });
  expect([await program.exitCode, existsSync(dirname(address))]).toEqual([137, false]);
});

test('a port needs its token, turns browsers away, and maps paths', async () => {
  const remote = projectWith(SERVER);
  const local = projectWith(SERVER);
  cpSync(local.path('app'), local.path('app-other'), { recursive: true });
  const { program, address, token, ask } = await exec(remote, '--port', '0', '--wait');
  expect([address, token]).toEqual([expect.stringMatching(/^127\.0\.0\.1:\d+$/), expect.stringMatching(/^[\da-f]{32}$/)]);
  await expect(attach(local, { address })).rejects.toThrow('needs the token');
  await expect(attach(local, { address, token: 'f'.repeat(32) })).rejects.toThrow('The token is wrong.');
  for (const headers of [{ Origin: 'https://elsewhere.example' }, { Host: 'elsewhere.example' }]) {
    const post = request(`http://${address}/`, { method: 'POST', headers });
    post.end(`\n${JSON.stringify({ bindscope: 1, token })}\n{"type":"terminate"}\n`);
    expect((await once(post, 'response'))[0].statusCode).toBe(403);
  }
  const command = bindscope(['attach', address, '--token', 'wrong']);
  expect([await command.exitCode, command.stderr, program.stdout]).toEqual([2, 'bindscope: The token is wrong.\n', '']);

  const ruby = await attach(local, { address, token, pathMappings: [{ remoteRoot: `${remote.path('app')}/`, localRoot: local.path('app') }] });
  expect(await ruby.setBreakpoints(local.path('app-other/main.rb'), [{ line: 1 }])).toMatchObject([{ verified: false }]);
  await ruby.runTo('ready');
  await ask('one');
  await ruby.runTo('answer');
  program.child.stdin.end();
  expect([await ruby.continue(), ruby.exitCode, await program.exitCode]).toEqual(['exited', 6, 6]);
});

test('a paused program runs on when its debugger is killed, and ends on SIGTERM', async () => {
  const project = projectWith(SERVER);
  const { program, address, ask } = await exec(project, '--wait', '--socket', project.path('debug.sock'));
  const first = await attach(project, { address });
  await first.runTo('ready');
  first.dap.child.kill('SIGKILL');
  await ask('one', 'got one');

  const second = await attach(project, { address });
  await second.breakAt('answer');
  await second.begin();
  await ask('two');
  await second.nextStop();
  program.child.kill('SIGTERM');
  expect([await program.exitCode, existsSync(address)]).toEqual([143, false]);
  await second.dap.nextEvent('terminated');
});

test('a wrong address or command gets one clear line', async () => {
  const project = projectWith({ taken: '' });
  const failures = [
    [['attach', project.path('none.sock')], 'Nothing listens at'],
    [['attach', '127.0.0.1:70000'], 'is not a port'],
    [['attach', project.path('none.sock'), '--map', '/app=/no/such/folder'], 'does not exist'],
    [['exec', '--', 'no-such-command'], '"no-such-command" was not found'],
    [['exec', '--socket', project.path('taken'), '--', 'ruby', '-v'], 'is already in use'],
  ];
  for (const [args, message] of failures) {
    const command = bindscope(args, { env: { HOME: project.folder } });
    expect([await command.exitCode, command.stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(command.stderr.trimEnd()).not.toContain('\n');
  }
});

test('a client that has a terminal is asked to run the program there', async () => {
  const project = projectWith({ 'main.rb': 'name = gets\nputs "#{ENV["GREETING"]} #{name}" # @stop\nexit 3\n' });
  const ruby = debuggerFor(project, { console: 'integratedTerminal', env: { GREETING: 'Hello' } });
  let shown = '';
  const terminal = new MessageReader(({ type, seq, command, arguments: asked }) => {
    if (type !== 'request') return;
    const child = spawn(asked.args[0], asked.args.slice(1), { cwd: asked.cwd, env: { ...process.env, ...asked.env } });
    child.stdin.end('Ada\n');
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (shown += text));
    ruby.dap.child.stdin.write(frame({ type: 'response', seq: 0, request_seq: seq, command, success: true, body: {} }));
  }, () => undefined);
  ruby.dap.child.stdout.on('data', (chunk) => terminal.push(chunk));
  const plainRequest = ruby.request.bind(ruby);
  ruby.request = (command, args) =>
    plainRequest(command, command === 'initialize' ? { ...args, supportsRunInTerminalRequest: true } : args);

  await ruby.runTo('stop');
  expect(await ruby.evaluate('name')).toBe('"Ada\\n"');
  expect([await ruby.continue(), ruby.exitCode, ruby.stdout]).toEqual(['exited', 3, '']);
  await eventually(() => shown).toBe('Hello Ada\n');
});
