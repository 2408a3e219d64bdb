import { Iseq, IseqBody } from './cruby-layout';
import { AGENT_CODE_FLAG } from './host-abi';
import type { Machine } from './machine';

const AGENT_PATH = Buffer.from('<internal:bindscope/');

/** Says whether an iseq is the agent's, and leaves a flag on it if so. CRuby asks before it traces one. */
export function flagAgentCode({ c, memory }: Machine, iseq: number): boolean {
  const body = memory.word(iseq + Iseq.body);
  if (body === 0 || memory.word(body + IseqBody.path) === 0) return false;
  if (!AGENT_PATH.equals(memory.rubyString(c.rb_iseq_path(iseq)).subarray(0, AGENT_PATH.length))) return false;
  const attributes = body + IseqBody.builtinAttributes;
  memory.setWord(attributes, memory.word(attributes) | AGENT_CODE_FLAG);
  return true;
}
