import { existsSync } from 'node:fs';
import { expect } from 'vitest';
import { travelling } from '../history/travel';
import { scenario } from '../support/scenario';

const onInstalled = (launch) => ({ engines: ['installed'], launch });

scenario('with only the stops recorded, step back returns to each earlier stop', `
  require "tempfile"
  children = 0
  trap("CHLD") { children += 1 }
  reader, writer = IO.pipe
  scratch = Tempfile.new
  list = [rand]
  3.times do |n|
    list << n                       # @add
  end
  writer.close                      # @close
  waited = (Process.wait rescue $!.class)
  p [reader.read, children, waited, File.exist?(scratch.path)] # @print
`, async (live) => {
  const ruby = travelling(live);
  await ruby.breakAt('add', { condition: 'n > 0' });
  await ruby.breakAt('close');
  expect([await ruby.start(), await ruby.continue(), await ruby.continue()]).toEqual(['add', 'add', 'close']);
  const [first, pid] = [await ruby.evaluate('list[0]'), await ruby.evaluate('Process.pid')];
  expect(await ruby.walk('stepOver', 2)).toEqual(['main.rb:11', 'print']);

  expect(await ruby.walk('stepBack', 3)).toEqual(['main.rb:11', 'close', 'add']);
  expect(ruby.stop).toMatchObject({ inPast: true, position: 2 });
  expect([await ruby.evaluate('[list, n]'), await ruby.evaluate('Process.pid')]).toEqual([`[[${first}, 0, 1], 2]`, pid]);
  await expect(ruby.evaluate('writer.write("x")')).rejects.toThrow(/EBADF/);
  await expect(ruby.evaluate('exit!')).rejects.toThrow(/SystemExit/);
  await ruby.evaluate('list.clear; scratch = nil; $stderr.puts "from the past"');
  await ruby.dap.until(() => ruby.stderr === 'from the past\n');
  await expect(ruby.whoChanged('list')).rejects.toThrow(/Only the stops/);
  await expect(ruby.stepBackOut()).rejects.toThrow(/Only the stops/);
  await expect(ruby.continueFromHere()).rejects.toThrow(/have moved on/);

  expect(await ruby.reverseContinue()).toBe('add');
  expect(await ruby.stepOver()).toBe('add');
  expect(await ruby.evaluate('list.size')).toBe('3');
  expect(await ruby.timeline()).toMatchObject({ start: 1, end: 5 });
  expect(await ruby.walk('continue', 2)).toEqual(['close', 'exited']);
  expect(ruby.stdout).toBe('["", 0, Errno::ECHILD, true]\n');
  expect(await ruby.walk('stepBack', 2)).toEqual(['print', 'main.rb:11']);
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.log).toBe('');
}, onInstalled({ record: 'stops' }));

scenario('recording is off until it is asked for, and starts and ends at a stop', `
  def add(list)
    list << :first                  # @first
    list << :second                 # @second
    list << :third                  # @third
  end
  add([])
  :done.itself                      # @done
`, async (live) => {
  const ruby = travelling(live);
  const state = () => ruby.dap.events.findLast(({ event }) => event === 'bindscope/history').body;
  await ruby.runTo('first');
  expect(state()).toMatchObject({ available: false, switchable: true });
  expect(await ruby.evaluate('File.read("/proc/self/maps").include?("recorder")')).toBe('false');
  await expect(ruby.stepBack()).rejects.toThrow(/not being recorded/);

  await ruby.request('bindscope/startRecording', { threadId: 1 });
  const hasLibrary = existsSync('out/recorder/linux-x64.so');
  expect(state()).toMatchObject({ available: true, reach: hasLibrary ? 'lines' : 'stops' });
  await ruby.runTo('third');
  expect(await ruby.walk('stepBack', 2)).toEqual([hasLibrary ? 'second' : 'first', 'first']);
  expect(await ruby.evaluate('list')).toBe('[]');
  await expect(ruby.request('bindscope/stopRecording', {})).rejects.toThrow(/present first/);

  expect(await ruby.goTo(100)).toBe('third');
  await ruby.request('bindscope/stopRecording', {});
  expect(state().available).toBe(false);
  expect([await ruby.stepOver(), await ruby.continue()]).toEqual(['done', 'exited']);
}, onInstalled({}));
