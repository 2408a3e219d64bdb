import type { HistoryQueries, Hit } from '../../history';
import { Action, Watch } from '../vm/host-abi';
import type { Checkpoint } from './checkpoints';
import { ABANDON, Departure } from './errors';
import type { Past } from './past';

type Arguments = Parameters<HistoryQueries['hits']>[0];

/**
 * Finds where breakpoints would have been hit, by having the agent set them in a replay. That shifts the heap, so the
 * collector may close a file at another moment than it did. The search then goes on from a fresh, exact replay.
 */
export function findHits(past: Past, args: Arguments): ReturnType<HistoryQueries['hits']> {
  const { ruby, recorder: { checkpoints } } = past;
  const endOf = (start: Checkpoint): number => checkpoints.after(start)?.position ?? Infinity;
  const leg = past.legs(args, args.backward).find(({ start, from }) => endOf(start) > from);
  if (!leg) return { from: args.from, to: args.to, hits: [] };

  const { start } = leg;
  const to = Math.min(leg.to, endOf(start));
  // What happened on the last line before a checkpoint can be seen only from this side of it.
  const latestHit = to === endOf(start) ? to + 1 : to;
  const errand = JSON.stringify({ errand: 'probe', ...args.breakpoints });
  let hits: Hit[] = [];
  let firstStop = Infinity;

  /** Returns the position up to which it has searched. */
  function probe(from: number): number {
    const observer = {
      errandFirst: from === start.position,
      wakeAt: from,
      line(): number {
        const { position } = ruby.memory;
        if (position > Math.min(to, firstStop)) throw ABANDON;
        observer.wakeAt = position < from ? from : position < to ? to : to + 1;
        // The hook for the last line may never run, so the agent looks at that one itself.
        return position === from || position === to ? Action.errand : Action.none;
      },
    };
    const replay = past.begin(start, observer);
    past.travel.errands = {
      take() {
        replay.disturbed = true;
        // A condition may never end, and the search must still be able to give up.
        ruby.mailbox.setInterruptible(true);
        return errand;
      },
      found(hit) {
        if (hit.at <= from || hit.at > latestHit) return;
        hits.push(hit);
        if (!args.firstOnly || hit.log !== undefined) return;
        firstStop = Math.min(firstStop, hit.at);
        ruby.memory.setFloat(Watch.position, 0);
      },
    };
    try {
      past.finish(replay);
      return to;
    } catch (error) {
      if (!(error instanceof Departure) || !replay.disturbed) throw error;
      const reached = Math.max(ruby.memory.position, from + 1);
      hits = hits.filter((hit) => hit.at <= reached);
      return reached;
    } finally {
      ruby.mailbox.setInterruptible(false);
    }
  }

  for (let searched = leg.from; searched < Math.min(to, firstStop); ) searched = probe(searched);
  return { from: leg.from, to: Math.min(to, firstStop), hits };
}
