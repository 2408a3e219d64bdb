import { useEffect, useState } from 'react';
import type { Timeline } from '../../../shared/requests/history';
import { request } from '../../state/debug/connection';
import { useDebug } from '../../state/debug/store';
import { inBackground } from '../../ui/notices';

const buckets = 400;
const whileRunningMilliseconds = 400;
/** Lets a stop and its values be painted first, and skips the stops of a held key. */
const afterStopMilliseconds = 100;

/** The run's history: as of the last stop, and growing while the program runs. */
export function useTimeline(): Timeline | undefined {
  const status = useDebug((state) => state.status);
  const stopId = useDebug((state) => state.stop?.id);
  const [timeline, setTimeline] = useState<Timeline>();
  useEffect(() => {
    if (status === 'starting') return setTimeline(undefined);
    const isRunning = status === 'running';
    let isWanted = true;
    const loadIn = (delay: number): ReturnType<typeof setTimeout> => setTimeout(() => inBackground(load()), delay);
    let timer = loadIn(isRunning ? whileRunningMilliseconds : afterStopMilliseconds);
    async function load(): Promise<void> {
      const answer = await request('bindscope/timeline', { buckets }).catch(() => undefined);
      if (isWanted && answer) setTimeline(answer);
      if (isWanted && isRunning) timer = loadIn(whileRunningMilliseconds);
    }
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [status, stopId]);
  return timeline;
}
