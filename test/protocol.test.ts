import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Commands, Events } from '../src/main/protocol';
import { scenario } from './support/scenario';

const read = (name) => readFileSync(`src/agent/${name}`, 'utf8');
const rubyFiles = readdirSync('src/agent', { recursive: true }).map(String).filter((name) => name.endsWith('.rb'));

/** "NAME in FILE" for each match of `pattern`, whose group is the name. */
function inAgent(pattern) {
  const found = rubyFiles.flatMap((file) => [...read(file).matchAll(pattern)].map(([, name]) => `${name} in ${file}`));
  return [...new Set(found)].sort();
}

const inTable = (table, field) =>
  Object.values(table).flatMap((entry) => [entry[field]].flat().map((file) => `${entry.name} in ${file}`)).sort();

test('the agent answers the commands of the table, in the files that it names', () => {
  expect(inAgent(/Commands\.define\(\s*"?([^")]+)/g)).toEqual(inTable(Commands, 'answeredIn'));
});

test('the agent sends the events of the table, from the files that it names', () => {
  expect(inAgent(/(?:Agent\.notify\(\s*"?|\{"event":")([^",)]+)/g)).toEqual(inTable(Events, 'sentFrom'));
});

test('every file of the agent is in its load order, once', () => {
  const loadedOtherwise = /^[^/]+$|^(lib|originals)\/|\/(boot|library)\//;
  const listed = read('load_order.txt').split('\n').filter((line) => /^\w/.test(line));
  expect(listed.sort()).toEqual(rubyFiles.filter((name) => !loadedOtherwise.test(name)).sort());
});

scenario('a journey waits for the breakpoints that were sent before it', `
  total = 1
  total += 2 # @change
  total += 3 # @last
`, async (ruby) => {
  await ruby.runTo('last');
  const frameId = await ruby.frameId();
  const journeys = [
    ['bindscope/whoChanged', { name: 'total', frameId }],
    ['bindscope/goTo', { position: 1 }],
    ['bindscope/continueFromHere', { threadId: 1 }],
  ];
  for (const [command, args] of journeys) {
    const answered = [];
    const source = { path: ruby.project.path('main.rb') };
    await Promise.all([
      ruby.request('setBreakpoints', { source, breakpoints: [{ line: 3 }] }).then(() => answered.push('breakpoints')),
      ruby.request(command, args).then(() => answered.push(command)),
    ]);
    expect(answered).toEqual(['breakpoints', command]);
    await ruby.nextStop();
  }
}, { engines: ['embedded'] });
