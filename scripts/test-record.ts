import { buildAndCheck, failuresOf } from './checks';
import { RAILS_PACKAGES, RECORD_PACKAGES, TEST_PACKAGES } from './system-packages';

buildAndCheck([...TEST_PACKAGES, ...RAILS_PACKAGES, ...RECORD_PACKAGES], () => (
  failuresOf('ENGINES=installed vitest run test/record/ test/history/')
));
