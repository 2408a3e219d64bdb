// Fills gaps in WASI's C library that everyday Ruby runs into.
import { Variable } from '../../../src/main/engines/embedded/vm/cruby-layout';
import { HOST_FUNCTIONS, State, SYSTEM_CALLS, type SystemCall } from '../../../src/main/engines/embedded/vm/host-abi';
import { running } from './asyncify';
import type { HostImports } from './host-imports';
import {
  and, call, type Code, drop, equal, get, highBitsOfLong, int, leave, load, loadAt, lowBitsOfLong, not, or, set,
  store, storeAt, subtract, when,
} from './instructions';
import { integers, type ModuleEditor } from './module-editor';

const STAT_MODE_OFFSET = 24;
const SIGN_BIT = 1 << 31;

export function patchLibc(editor: ModuleEditor, host: HostImports): void {
  const system = (name: SystemCall, ...args: Code[]): Code =>
    call(host.system, int(SYSTEM_CALLS.indexOf(name)), Array.from({ length: HOST_FUNCTIONS.system - 1 },
      (_none, index) => args[index] ?? int(0)));

  // The host reports a failure as a negative errno.
  const withErrno = editor.add(integers(1), 0,
    when(and(get(0), int(SIGN_BIT)), storeAt(Variable.errno, subtract(int(0), get(0))), leave(int(-1))),
    get(0));
  for (const name of ['fchmod', 'dup', 'dup2'] as const) {
    editor.replace(name, 0, call(withErrno, system(name, ...editor.parameters(name))));
  }

  const workingFolder = loadAt(Variable.workingFolder);
  for (const name of ['chmod', 'access'] as const) {
    editor.replace(name, 0, call(withErrno, system(name, get(0), get(1), workingFolder)));
  }

  // WASI drops the permissions that these are given. `open` finds them among its variable arguments.
  for (const [name, mode] of [['open', load(get(2))], ['mkdir', get(1)]] as const) {
    editor.prepend(name, when(running, storeAt(State.creationMode, mode)));
  }
  editor.replace('umask', 0, loadAt(State.umask), storeAt(State.umask, get(0)));
  // Logger and PStore insist on it. Node has no file locks, so other processes are not kept out.
  editor.replace('flock', 0, int(0));

  // The C library would keep the path as given, with its `..` and its links.
  editor.prepend('chdir', when(running, set(0, system('resolvePath', get(0), workingFolder))));

  for (const [name, statParameter] of [['fstat', 1], ['__wasilibc_nocwd_fstatat', 2]] as const) {
    const parameters = editor.parameters(name);
    const [result, stat] = [parameters.length, get(statParameter)];
    editor.wrap(name, 1, (original) => [
      set(result, call(original, parameters)),
      when(not(get(result)), store(stat, STAT_MODE_OFFSET, or(load(stat, STAT_MODE_OFFSET), loadAt(State.fileMode)))),
      get(result),
    ]);
  }

  const [seconds, isLocal, fields, otherOffset] = [get(0), get(1), get(2), get(4)];
  const zone = call(editor.index('getenv'), int(State.zoneVariable));
  editor.replace('__secs_to_zone', 0,
    drop(system('timeZone', zone, lowBitsOfLong(seconds), highBitsOfLong(seconds), isLocal, fields, otherOffset)));
  editor.replace('__nl_langinfo', 0, int(State.localeCharmap));
  editor.replace('getpid', 0, loadAt(State.processId));
  // CRuby comes here for its own process only with signals that cannot be trapped.
  editor.prepend('kill', when(equal(get(0), loadAt(State.processId)),
    when(get(1), drop(system('exitBySignal', get(1)))),
    leave(int(0))));
  editor.replace('ruby_default_signal', 0, drop(system('exitBySignal', get(0))));
}
