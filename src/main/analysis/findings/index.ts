import type { Finding } from '../../../shared/analysis';
import { scopeTree } from '../scope-tree';
import { hiddenMembers } from './hidden-members';
import { loopClosures } from './loop-closures';
import { shadowing } from './shadowing';
import { unseenLocals } from './unseen-locals';

const RULES = [hiddenMembers, unseenLocals, shadowing, loopClosures];

/** A text with syntax errors has no findings, as its scopes are only the parser's guess. */
export async function findings(text: string): Promise<Finding[]> {
  const tree = await scopeTree(text);
  if (tree.errors.length > 0) return [];
  const all = await Promise.all(RULES.map((rule) => rule(tree)));
  return all.flat().sort((a, b) => a.line - b.line || a.column - b.column);
}
