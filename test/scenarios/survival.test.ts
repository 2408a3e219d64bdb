import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { frame } from '../../src/main/dap/framing';
import { scenario } from '../support/scenario';

function status(pid, field) {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);
}

function holdings(pid) {
  return {
    descriptors: readdirSync(`/proc/${pid}/fd`).length,
    threads: status(pid, 'Threads'),
    children: readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').length - 1,
    megabytes: status(pid, 'VmRSS') / 1024,
  };
}

scenario('requests that are malformed or out of order are refused, and debugging goes on', `
  count = 1
  puts count  # @stop
`, async (ruby, project) => {
  const refusal = (command, args?) => ruby.request(command, args).then(() => 'accepted', (error) => error.message);
  expect(await refusal('next', { threadId: 1 })).toBe('No program has been launched.');
  expect(await refusal('launch', {})).toContain('Give "program"');
  expect(await refusal('launch', { program: 7 })).toMatch(/^Bad arguments\. program: /);
  expect(await refusal('launch', { program: project.path('gone.rb') })).toMatch(/gone\.rb does not exist\.$/);
  expect(await refusal('launch', { program: project.folder })).toContain('is a folder');
  expect(await refusal('launch', { program: 'main.rb', cwd: project.path('gone') })).toContain('working folder');
  expect(await refusal('constructor')).toBe('Bindscope does not support the request "constructor".');
  ruby.dap.child.stdin.write(`noise\r\n\r\nContent-Length: 2\r\n\r\n{]${[null, 4, [], { type: 'response' }].map(frame).join('')}`);

  await ruby.runTo('stop');
  expect(await refusal('launch', { program: project.path('main.rb') })).toContain('already running');
  expect(await refusal('stackTrace', { threadId: 'one' })).toMatch(/^Bad arguments\. threadId: /);
  expect(await refusal('stackTrace', { threadId: 99 })).toMatch(/thread/);
  expect(await refusal('variables', { variablesReference: 123456 })).toContain('no value');
  expect(await refusal('setBreakpoints', { source: {}, breakpoints: 'all' })).toMatch(/^Bad arguments/);
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toBe('1\n');
  expect(await refusal('pause', { threadId: 1 })).toBe('The program has ended.');
});

scenario('a program that prints a gigabyte needs little memory, and can be stopped', `
  line = "#{'x' * 1_048_575}\\n"
  1024.times { print line }
  $stdout.flush
  warn "printed"
  loop { print line }
`, async (ruby) => {
  let printed = 0;
  await ruby.begin();
  await ruby.dap.until(() => {
    const done = ruby.stderr.includes('printed');
    printed += ruby.stdout.length;
    ruby.dap.events.length = 0;
    return done;
  });
  expect(printed).toBeGreaterThan(1000 * 2 ** 20);
  expect(status(ruby.dap.child.pid, 'VmHWM') / 1024).toBeLessThan(700);
  await ruby.request('terminate');
  await ruby.dap.nextEvent('terminated');
}, { timeout: 300_000 });

scenario('200 restarts leave nothing behind', `
  words = Array.new(1000, &:to_s)
  puts words.size  # @stop
`, async (ruby) => {
  const restart = async (times) => {
    for (let count = 0; count < times; count++) {
      await ruby.request('restart');
      expect(await ruby.nextStop()).toBe('stop');
    }
    return holdings(ruby.dap.child.pid);
  };
  await ruby.breakAt('stop');
  await ruby.start();
  const early = await restart(30);
  const late = await restart(170);
  expect(late.children).toBe(early.children);
  expect(late.threads).toBeLessThanOrEqual(early.threads + 2);
  expect(late.descriptors).toBeLessThanOrEqual(early.descriptors + 6);
  expect(late.megabytes).toBeLessThan(early.megabytes + 150);
}, { timeout: 400_000 });
