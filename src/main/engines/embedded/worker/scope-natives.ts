import { Binding, Env, FrameFlag, fromFixnum, Value } from '../vm/cruby-layout';
import type { Native, RubyProcess } from './ruby-process';

/** For the agent's ScopeSlots: the scopes that a Binding sees, of which level 0 is the innermost. */
export function scopeNatives({ machine, memory }: RubyProcess): Record<'scope_code' | 'scope_slot', Native> {
  /** 0 past the outermost. */
  function scopeAt(binding: number, level: number): number {
    let ep = memory.word(memory.typedData(binding) + Binding.ep);
    for (let rest = fromFixnum(level); rest > 0 && ep !== 0; rest--) {
      ep = memory.word(ep) & FrameFlag.outermostEnv ? 0 : memory.word(ep + Env.outerEp) & ~3;
    }
    return ep;
  }

  return {
    scope_code(binding, level) {
      const ep = scopeAt(binding, level);
      const iseq = ep && memory.word(memory.word(ep + Env.object) + Env.iseq);
      return iseq ? machine.c.rb_iseqw_new(iseq) : Value.nil;
    },
    scope_slot: (binding, level, fromEnd) =>
      memory.word(scopeAt(binding, level) + Env.lastLocal - fromFixnum(fromEnd) * 4),
  };
}
