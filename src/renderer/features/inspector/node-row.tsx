import { ChevronRight, CornerLeftUp, Ellipsis, Pin, X } from 'lucide-react';
import type { ComponentProps, MouseEvent, ReactNode } from 'react';
import type { Scope, Variable } from '../../../shared/requests/values';
import { IconButton, type showMenu } from '../../ui';
import { notifyError } from '../../ui/notices';
import { Preview } from '../../ui/preview';
import { removalOf } from './actions';
import { canOpen, presentText, type TreeNode, type TreeRow } from './nodes';

interface NodeRowProps extends ComponentProps<'div'> {
  row: TreeRow;
  /** The field that stands in for the value while it is edited. */
  field: ReactNode;
  onMenu(at: Parameters<typeof showMenu>[0]): void;
}

const indentPixels = 12;

function kindOf({ scope, frameId, variable }: TreeNode): string {
  if (scope) return 'scope';
  if (frameId !== undefined) return 'link';
  return variable?.marks?.some(({ kind }) => kind === 'hidden') ? 'hidden' : 'value';
}

export function NodeRow({ row, field, onMenu, style, ...props }: NodeRowProps): ReactNode {
  const { node, depth, position, siblings } = row;
  const removal = removalOf(node);
  const alone =
    (run: (event: MouseEvent) => unknown) =>
    (event: MouseEvent): void => {
      event.preventDefault();
      event.stopPropagation();
      Promise.resolve(run(event)).catch(notifyError);
    };
  return (
    <div
      className="row node"
      role="treeitem"
      aria-level={depth + 1}
      aria-posinset={position}
      aria-setsize={siblings}
      aria-expanded={canOpen(node) ? node.children !== undefined : undefined}
      data-kind={kindOf(node)}
      style={{ ...style, paddingLeft: 4 + depth * indentPixels }}
      onContextMenu={alone(onMenu)}
      {...props}
    >
      <span className="node-twisty">
        {canOpen(node) && <ChevronRight size={12} strokeWidth={2.5} aria-hidden />}
        {node.frameId !== undefined && <CornerLeftUp size={11} aria-hidden />}
      </span>
      {node.pinId !== undefined && <Pin className="muted" size={12} role="img" aria-label="Pinned" />}
      {node.name && !(field && node.watch) && (
        <span className="node-name truncate" title={node.name}>
          {node.name}
        </span>
      )}{' '}
      {field || <NodeContent node={node} />}
      {!field && (node.variable || removal) && (
        <span className="node-actions" aria-hidden onMouseDown={(event) => event.preventDefault()}>
          <IconButton
            icon={Ellipsis}
            label="More actions"
            tabIndex={-1}
            onClick={alone((event) => onMenu(event.currentTarget))}
          />
          {removal && <IconButton icon={X} label={removal.label} tabIndex={-1} onClick={alone(removal.run)} />}
        </span>
      )}
    </div>
  );
}

function NodeContent({ node: { variable, scope, remark, children } }: { node: TreeNode }): ReactNode {
  if (variable) return <VariableContent variable={variable} />;
  // Once open, self is its own first row.
  if (scope) return scope.kind === 'self' && children ? null : <ScopeDetail scope={scope} />;
  return (
    remark && (
      <span className="node-remark truncate" data-error={remark.isError} title={remark.text}>
        {remark.text}
      </span>
    )
  );
}

function ScopeDetail({ scope: { detail, kind } }: { scope: Scope }): ReactNode {
  if (!detail) return null;
  return kind === 'self' ? (
    <span className="node-value truncate" title={detail}>
      <Preview text={detail} />
    </span>
  ) : (
    <span className="node-marks">
      <span className="badge">{detail}</span>
    </span>
  );
}

function VariableContent({ variable }: { variable: Variable }): ReactNode {
  const { value, type, kind, changed, was, marks = [] } = variable;
  return (
    <>
      <span
        className={kind === 'note' ? 'node-remark truncate' : 'node-value truncate'}
        title={type ? `${type}\n${value}` : value}
      >
        {kind === 'note' ? (
          value
        ) : (
          <span data-changed={changed}>
            <Preview text={presentText(variable)} />
            {was !== undefined && <span className="node-was"> was {was}</span>}
          </span>
        )}
      </span>
      {(changed || marks.length > 0) && <Marks changed={changed} marks={marks} />}
    </>
  );
}

/** A warning and "changed" stay in view together. The other marks give way to them. */
function Marks({ changed, marks = [] }: Pick<Variable, 'changed' | 'marks'>): ReactNode {
  const warnings = marks.filter(({ kind }) => kind === 'shadows' || kind === 'foreignSelf');
  const badges = (some: typeof marks): ReactNode => some.map(({ kind, detail, text }) => (
    <span key={kind} className="badge" data-mark={kind} title={detail}> {text}</span>
  ));
  return (
    <span className="node-marks">
      {(changed || warnings.length > 0) && (
        <span className="node-first-marks">
          {changed && <span className="badge warning" title="It was different at the previous stop."> changed</span>}
          {badges(warnings)}
        </span>
      )}
      {badges(marks.filter((mark) => !warnings.includes(mark)))}
    </span>
  );
}
