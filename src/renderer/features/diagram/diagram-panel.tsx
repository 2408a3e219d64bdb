import { Workflow } from 'lucide-react';
import { useEffect, useLayoutEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import type { Diagram } from '../../../shared/requests/values-diagram';
import { messageOf } from '../../../shared/user-error';
import { useDebug, whileStopped } from '../../state/debug/store';
import { read } from '../../state/debug/values';
import { EmptyState } from '../../ui';
import { inBackground } from '../../ui/notices';
import { FrameBox, ProcBox, procName, ScopeBox, type BoxProps } from './boxes';
import { layOutDiagram, type Arrow, type Box } from './layout';
import './diagram.css';

const arrowMeanings: Record<Arrow['kind'], string> = {
  frame: 'runs in',
  parent: 'is inside',
  holds: 'holds',
  captures: 'closes over',
};

export function DiagramPanel(): ReactNode {
  const hasStop = useDebug((state) => state.stop !== undefined);
  if (hasStop) return <StopDiagram />;
  return <EmptyState icon={Workflow}>Stop the program to see its frames, scopes and Procs as a picture.</EmptyState>;
}

function StopDiagram(): ReactNode {
  const revision = useDebug((state) => state.revision);
  const threadId = useDebug((state) => state.threadId);
  const [answer, setAnswer] = useState<Diagram | string>();
  useEffect(() => {
    let isWanted = true;
    const isCurrent = whileStopped();
    const asked = read('bindscope/diagram', { threadId }).catch(messageOf);
    inBackground(asked.then((result) => isWanted && isCurrent() && setAnswer(result)));
    return () => void (isWanted = false);
  }, [revision, threadId]);
  return typeof answer === 'string' ? <EmptyState>{answer}</EmptyState> : answer && <Picture diagram={answer} />;
}

function Picture({ diagram }: { diagram: Diagram }): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => setRoom(scroller.current?.clientWidth ?? 0);
    const observer = new ResizeObserver(measure);
    if (scroller.current) observer.observe(scroller.current);
    measure();
    return () => observer.disconnect();
  }, []);

  const layout = useMemo(() => layOutDiagram(diagram, room), [diagram, room]);
  const { frames, scopes, procs, arrows, columns, width, height } = layout;
  const procsInOrder = procs.map(({ item }) => item);
  const [pointed, setPointed] = useState<string>();
  const scopeOf = (id?: string): Diagram['scopes'][number] | undefined => diagram.scopes.find((each) => each.id === id);
  const boxProps = (key: string, box: Box): BoxProps => ({
    style: box,
    onMouseEnter: () => setPointed(key),
    onFocus: () => setPointed(key),
    onMouseLeave: () => setPointed(undefined),
    onBlur: () => setPointed(undefined),
  });

  return (
    <div className="diagram">
      <div ref={scroller} className="diagram-scroller">
        <div className="diagram-canvas" role="group" aria-label="Frames, scopes and Procs" style={{ width, height }}>
          <Arrows arrows={arrows} pointed={pointed} />
          <h3 style={columns.frames}>Frames</h3>
          {frames.map(({ key, item, box }) => (
            <FrameBox key={key} frame={item} {...boxProps(key, box)} />
          ))}
          <h3 style={columns.scopes}>Scopes</h3>
          {scopes.map(({ key, item, box }) => (
            <ScopeBox
              key={key}
              scope={item}
              parent={scopeOf(item.parentId)}
              procs={procsInOrder}
              {...boxProps(key, box)}
            />
          ))}
          {procs.length > 0 && <h3 style={columns.procs}>Closures</h3>}
          {procs.map(({ key, item, box }) => (
            <ProcBox
              key={key}
              proc={item}
              name={procName(item, procsInOrder)}
              scope={scopeOf(item.scopeId)}
              {...boxProps(key, box)}
            />
          ))}
        </div>
      </div>
      <div className="diagram-legend">
        {Object.entries(arrowMeanings).map(([kind, meaning]) => (
          <span key={kind} data-arrow={kind}>
            {meaning}
          </span>
        ))}
        {diagram.truncated && <span className="badge">Some are left out</span>}
      </div>
    </div>
  );
}

/** The arrows of the box that is pointed at stand out. */
function Arrows({ arrows, pointed }: { arrows: Arrow[]; pointed?: string }): ReactNode {
  return (
    <svg aria-hidden>
      {Object.keys(arrowMeanings).map((kind) => (
        <marker
          key={kind}
          id={`arrowhead-${kind}`}
          data-arrow={kind}
          viewBox="0 0 8 8"
          refX="7"
          refY="4"
          markerWidth="5"
          markerHeight="5"
          orient="auto"
        >
          <path d="M0 0L8 4L0 8z" />
        </marker>
      ))}
      {arrows.map(({ kind, from, to, path }, index) => (
        <path
          key={index}
          d={path}
          data-arrow={kind}
          markerEnd={`url(#arrowhead-${kind})`}
          data-pointed={pointed && (pointed === from || pointed === to)}
        />
      ))}
    </svg>
  );
}
