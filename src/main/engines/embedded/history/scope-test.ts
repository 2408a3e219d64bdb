import { statSync } from 'node:fs';
import { posix } from 'node:path';
import type { StopScope } from '../../history';
import { ControlFrames } from '../vm/control-frames';
import { RUBY_BUILD, Value, Variable } from '../vm/cruby-layout';
import type { RubyProcess } from '../worker/ruby-process';

const GEM_FOLDER = /\/gems\/[^/]+-\d[^/]*\/|\/bundler\/gems\//;

/**
 * Whether a search may stop in a frame. It answers as the agent's UserCode does, which cannot run in an exact replay.
 */
export function scopeTest(
  { machine: { c }, memory, system }: RubyProcess,
  scope: StopScope,
): (frame: number) => boolean {
  const frames = new ControlFrames(memory);
  const answers = new Map<string, boolean>();

  function allows(path: string, loaded: boolean): boolean {
    if (scope.paths.includes(path)) return true;
    if (path.startsWith('<internal:')) return false;
    const full = posix.resolve(memory.cString(memory.word(Variable.workingFolder)), path);
    if (!loaded && !statSync(system.paths.toLocal(full), { throwIfNoEntry: false })?.isFile()) return false;
    return scope.libraries || !(full.startsWith(`${RUBY_BUILD.libraryPrefix}/`) || GEM_FOLDER.test(full));
  }

  return (frame) => {
    const iseq = frames.iseq(frame);
    if (iseq === 0) return false;
    const realPath = c.rb_iseq_realpath(iseq);
    const path = memory.rubyString(realPath === Value.nil ? c.rb_iseq_path(iseq) : realPath).toString();
    if (!answers.has(path)) answers.set(path, allows(path, realPath !== Value.nil));
    return answers.get(path) as boolean;
  };
}
