import { FlaskConical, Globe, ListChecks, Square, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Offer } from '../../../shared/launches';
import {
  isSameProgram, nameOfLaunch, stopInBackground, useBackground, type BackgroundRun,
} from '../../state/debug/background';
import { activeLaunch } from '../../state/debug/run';
import { useDebug } from '../../state/debug/store';
import { bringForward } from '../../state/debug/take-over';
import { useOffers } from '../../state/launch/store';
import { IconButton } from '../../ui';
import { inBackground } from '../../ui/notices';
import { startOffer } from './debug-test';
import './launch.css';

const offerIcons: Record<Offer['kind'], LucideIcon> = { server: Globe, tests: FlaskConical, specs: ListChecks };

/** One click for each of the project's server, tests and specs, and the way back to a server in the background. */
export function OfferButtons(): ReactNode {
  const { offers } = useOffers();
  const { runs } = useBackground();
  const runOf = ({ launch }: Offer): BackgroundRun | undefined => runs.find((run) => isSameProgram(run.launch, launch));
  const others = runs.filter((run) => !offers.some((offer) => runOf(offer) === run));
  if (offers.length + runs.length === 0) return null;
  return (
    <div className="toolbar-group offers" role="group" aria-label="Project">
      {others.map((run, index) => <BackgroundButton key={index} run={run} title={nameOfLaunch(run.launch)} />)}
      {offers.map((offer) => {
        const run = runOf(offer);
        if (run) return <BackgroundButton key={offer.kind} run={run} title={offer.title} />;
        return <OfferButton key={offer.kind} offer={offer} />;
      })}
    </div>
  );
}

function OfferButton({ offer }: { offer: Offer }): ReactNode {
  const isShown = useDebug(() => isSameProgram(activeLaunch() ?? {}, offer.launch));
  const isServing = isShown && offer.kind === 'server';
  const Icon = offerIcons[offer.kind];
  return (
    <button
      className="offer"
      data-state={isShown ? 'shown' : undefined}
      aria-label={`Debug the ${offer.kind}`}
      aria-disabled={isServing}
      title={isServing ? 'The server is running' : `Debug ${nameOfLaunch(offer.launch)}`}
      onClick={() => isServing || inBackground(startOffer(offer))}
    >
      <Icon size={14} aria-hidden /><span className="truncate">{offer.title}</span>
    </button>
  );
}

function BackgroundButton({ run, title }: { run: BackgroundRun; title: string }): ReactNode {
  const { client, launch, isPaused } = run;
  const state = isPaused ? 'paused' : 'running';
  return (
    <span className="background-run" data-state={state}>
      <button
        className="offer"
        aria-label={`Go back to ${nameOfLaunch(launch)}, which is ${state}`}
        title={`${nameOfLaunch(launch)} is ${state} in the background. Click to go back to it.`}
        onClick={() => inBackground(bringForward(client))}
      >
        <Globe size={14} aria-hidden /><span className="truncate">{title} {state}</span>
      </button>
      <IconButton icon={Square} label={`Stop ${nameOfLaunch(launch)}`} onClick={() => stopInBackground(client)} />
    </span>
  );
}
