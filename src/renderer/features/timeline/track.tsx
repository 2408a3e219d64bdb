import { memo, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import type { Timeline } from '../../../shared/requests/history';

interface TrackProps {
  timeline: Timeline;
  position: number;
  isEnabled: boolean;
  /** The position is being chosen. Undefined gives up. */
  onPreview(position: number | undefined): void;
  onCommit(): void;
}

const snapPixels = 4;

function percentOf({ start, end }: Timeline, position: number): string {
  return `${end > start ? Math.min(100, (100 * (position - start)) / (end - start)) : 100}%`;
}

function positionByKey(key: string, position: number, { start, end, marks }: Timeline): number | undefined {
  const stride = Math.max(1, Math.round((end - start) / 100));
  const marked = marks.map((mark) => mark.position);
  return {
    ArrowLeft: position - stride,
    ArrowRight: position + stride,
    PageUp: Math.max(start, ...marked.filter((each) => each < position)),
    PageDown: Math.min(end, ...marked.filter((each) => each > position)),
    Home: start,
    End: end,
  }[key];
}

/** A dragged or keyed position is a preview until the button or key is let go. */
export function Track({ timeline, position, isEnabled, onPreview, onCommit }: TrackProps): ReactNode {
  const { start, end, marks } = timeline;
  const preview = (wanted: number): void => onPreview(Math.max(start, Math.min(end, Math.round(wanted))));

  function follow(event: PointerEvent): void {
    if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const { left, width } = event.currentTarget.getBoundingClientRect();
    const perPixel = (end - start) / width;
    const pointed = start + (event.clientX - left) * perPixel;
    preview(marks.find((mark) => Math.abs(mark.position - pointed) <= snapPixels * perPixel)?.position ?? pointed);
  }

  function grab(event: PointerEvent): void {
    if (!isEnabled || event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    follow(event);
  }

  function handleKey(event: KeyboardEvent): void {
    if (event.key === 'Escape') onPreview(undefined);
    const wanted = positionByKey(event.key, position, timeline);
    if (wanted === undefined || !isEnabled) return;
    event.preventDefault();
    preview(wanted);
  }

  return (
    <div
      className="timeline-track"
      role="slider"
      tabIndex={0}
      aria-label="Moment of the run"
      title="The run, from left to right. The higher a bar, the deeper the calls were nested at that moment."
      aria-valuemin={start}
      aria-valuemax={end}
      aria-valuenow={position}
      aria-disabled={!isEnabled}
      onPointerDown={grab}
      onPointerMove={follow}
      onPointerUp={onCommit}
      onPointerCancel={() => onPreview(undefined)}
      onKeyDown={handleKey}
      onKeyUp={onCommit}
    >
      <Chart timeline={timeline} />
      <span className="timeline-future" style={{ left: percentOf(timeline, position) }} />
    </div>
  );
}

const Chart = memo(function Chart({ timeline }: { timeline: Timeline }): ReactNode {
  const { depths, marks, gaps = [] } = timeline;
  const height = Math.max(4, ...depths);
  const outline = depths.map((depth, index) => `V${height - depth}H${index + 1}`).join('');
  return (
    <>
      <svg viewBox={`0 0 ${Math.max(1, depths.length)} ${height}`} preserveAspectRatio="none" aria-hidden>
        <path d={`M0 ${height}${outline}V${height}z`} />
      </svg>
      {gaps.map(({ first, last, reason }) => (
        <span
          key={first}
          className="timeline-gap"
          title={`This stretch cannot be visited: ${reason}.`}
          style={{ left: percentOf(timeline, first), right: `calc(100% - ${percentOf(timeline, last + 1)})` }}
        />
      ))}
      {marks.map(({ kind, position }) => (
        <span
          key={kind + position}
          className="timeline-mark"
          data-kind={kind}
          style={{ left: percentOf(timeline, position) }}
        />
      ))}
    </>
  );
});
