import type { ReactNode } from 'react';
import { nameOfLaunch } from '../../state/debug/background';
import { useOffers } from '../../state/launch/store';
import { inBackground } from '../../ui/notices';
import { startOffer } from './debug-test';

/** For the welcome screen. */
export function OfferCards(): ReactNode {
  const { offers } = useOffers();
  return offers.length > 0 && (
    <>
      <h2>This project</h2>
      <div className="welcome-examples">
        {offers.map((offer) => (
          <button key={offer.kind} onClick={() => inBackground(startOffer(offer))}>
            <b>{offer.title}</b>
            <span className="muted code truncate">{nameOfLaunch(offer.launch)}</span>
          </button>
        ))}
      </div>
    </>
  );
}
