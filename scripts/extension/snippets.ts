import { DEBUGGER_TYPE, THIS_FILE } from '../../src/main/vscode/names';

const launch = (name: string, ...command: string[]): object => ({ type: DEBUGGER_TYPE, request: 'launch', name, command });

const CONFIGURATIONS = {
  'Ruby file': THIS_FILE,
  'Rails server': launch('Rails server', 'bin/rails', 'server'),
  'Rails test at the cursor': launch('Rails test at the cursor', 'bin/rails', 'test', '${file}:${lineNumber}'),
  'RSpec': launch('RSpec', 'bundle', 'exec', 'rspec'),
  'RSpec example at the cursor': launch('RSpec example at the cursor', 'bundle', 'exec', 'rspec', '${file}:${lineNumber}'),
  'Minitest file': launch('Minitest file', 'bundle', 'exec', 'ruby', '-Ilib', '-Itest', '${file}'),
  'Attach': { type: DEBUGGER_TYPE, request: 'attach', name: 'Attach', address: '127.0.0.1:4711', token: '${env:BINDSCOPE_TOKEN}' },
};

/** A snippet would take `${file}` for a variable of its own. After `^`, VS Code inserts a string's text as it is. */
function escaped(_key: string, value: unknown): unknown {
  return typeof value === 'string' && value.includes('$') ? `^"${value.replaceAll('$', '\\$')}"` : value;
}

export const configurationSnippets = Object.entries(CONFIGURATIONS).map(([title, configuration]) => (
  { label: `Bindscope: ${title}`, body: JSON.parse(JSON.stringify(configuration, escaped)) as unknown }
));
