import type { Finding } from '../../../shared/analysis';
import { declaredAt, shadowedBy } from '../scope';
import type { ScopeTree } from '../scope-tree';

/** `|x|` where an outer `x` is in sight. A block-local, `|;x|`, asks for just that. */
export function shadowing({ top, source }: ScopeTree): Finding[] {
  return [...top.all()]
    .flatMap((scope) => [...scope.locals.values()])
    .flatMap((local): Finding[] => {
      const {
        name,
        parameter,
        uses: [declaration],
      } = local;
      const outer = parameter && !name.startsWith('_') && shadowedBy(local);
      if (!outer || !declaration) return [];
      return [
        {
          ...source.rangeOf(declaration.location),
          rule: 'shadowed-local',
          severity: 'hint',
          message:
            `The block parameter \`${name}\` hides the local \`${name}\` of line ${source.lineAt(declaredAt(outer))}, ` +
            'so the block can neither read nor change that one.',
          remedy: 'Rename one of the two.',
        },
      ];
    });
}
