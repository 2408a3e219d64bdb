import { buildAndCheck, failuresOf, inDisplay } from './checks';
import { RAILS_PACKAGES, TEST_PACKAGES } from './system-packages';

buildAndCheck([...TEST_PACKAGES, ...RAILS_PACKAGES], () => (
  failuresOf('vitest run test/rails/', `${inDisplay}playwright test --project rails --pass-with-no-tests`)
));
