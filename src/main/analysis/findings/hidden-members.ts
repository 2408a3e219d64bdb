import * as ruby from '@ruby/prism/src/nodes.js';
import type { Finding } from '../../../shared/analysis';
import type { Local, Use } from '../scope';
import type { ScopeTree } from '../scope-tree';
import { covers } from '../source-map';
import { membersOf } from './members';

/** An assignment makes a local even where self has a setter, or a method, of that name. */
export function hiddenMembers(tree: ScopeTree): Finding[] {
  const { top, source } = tree;
  const members = membersOf(tree);
  return [...top.all()]
    .flatMap((scope) => [...scope.locals.values()])
    .flatMap((local): Finding[] => {
      const {
        name,
        scope,
        uses: [first],
      } = local;
      if (!first || local.parameter || local.blockLocal) return [];
      const range = source.rangeOf(first.location);
      const setterLine = members.lineOf(scope, `${name}=`);
      if (setterLine) {
        return [
          {
            ...range,
            rule: 'local-instead-of-setter',
            severity: readsOwnNil(local, first) || isNeverRead(local) ? 'warning' : 'hint',
            message: `This makes a local variable \`${name}\`. It does not call the setter \`${name}=\` of line ${setterLine}.`,
            remedy: `Write \`self.${name}\` to call the setter, or give the local another name.`,
          },
        ];
      }
      const methodLine = members.lineOf(scope, name);
      const { node: home } = scope.home;
      const namedAfterOwnMethod = home instanceof ruby.DefNode && home.name === name;
      if (!methodLine || (namedAfterOwnMethod && !readsOwnNil(local, first))) return [];
      return [
        {
          ...range,
          rule: 'local-hides-method',
          severity: readsOwnNil(local, first) ? 'warning' : 'hint',
          message: `From here on, \`${name}\` is a local variable, nil at first, and no longer the method of line ${methodLine}.`,
          remedy: `Give the local another name, or call the method as \`${name}()\`.`,
        },
      ];
    });
}

/** `n -= 1` and `n = n - 1` read the new local, which is nil. */
function readsOwnNil(local: Local, first: Use): boolean {
  const { node } = first;
  if (node instanceof ruby.LocalVariableOperatorWriteNode) return true;
  if (node instanceof ruby.LocalVariableAndWriteNode) return true;
  if (!(node instanceof ruby.LocalVariableWriteNode)) return false;
  const inValue = local.uses.filter((use) => covers(node.value.location, use.location.startOffset));
  return inValue[0]?.kind === 'read' && inValue[0].scope === first.scope;
}

function isNeverRead({ uses, scope }: Local): boolean {
  const [first] = uses;
  const readByBinding = [...scope.all()].some(({ calls }) => calls.some((call) => /^(binding|eval)$/.test(call.name)));
  const plainAssignment = first !== undefined && 'value' in first.node;
  return plainAssignment && !readByBinding && uses.every((use) => use.kind === 'write');
}
