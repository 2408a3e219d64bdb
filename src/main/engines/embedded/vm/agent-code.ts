import { Iseq, IseqBody } from './cruby-layout';
import { AGENT_CODE_FLAG } from './host-abi';
import type { Machine } from './machine';

const AGENT_PATH = Buffer.from('<internal:bindscope/');
const INTERNAL_PATH = Buffer.from('<internal:');

function pathBegins({ c, memory }: Machine, iseq: number, start: Buffer): boolean {
  return start.equals(memory.rubyString(c.rb_iseq_path(iseq)).subarray(0, start.length));
}

/** True of the agent, and of the core methods that are written in Ruby, such as `tap` and `times`. */
export function isInternalCode(machine: Machine, iseq: number): boolean {
  return pathBegins(machine, iseq, INTERNAL_PATH);
}

/** Says whether an iseq is the agent's, and leaves a flag on it if so. CRuby asks before it traces one. */
export function flagAgentCode(machine: Machine, iseq: number): boolean {
  const { memory } = machine;
  const body = memory.word(iseq + Iseq.body);
  if (body === 0 || memory.word(body + IseqBody.path) === 0) return false;
  if (!pathBegins(machine, iseq, AGENT_PATH)) return false;
  const attributes = body + IseqBody.builtinAttributes;
  memory.setWord(attributes, memory.word(attributes) | AGENT_CODE_FLAG);
  return true;
}
