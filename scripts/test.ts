import { buildAndCheck, failuresOf, inDisplay } from './checks';
import { TEST_PACKAGES } from './system-packages';

const STATIC_CHECKS = ['npm run --silent typecheck', 'npm run --silent lint', 'rubocop --format simple src/agent'];

buildAndCheck(TEST_PACKAGES, async () => {
  const failed = await failuresOf('vitest run --exclude "test/{rails,record}/**"');
  // The window's tests run one at a time, which leaves a core for the static checks.
  const inWindow = failuresOf(`${inDisplay}playwright test --project electron --project web`);
  return [failed, ...(await Promise.all([inWindow, failuresOf(...STATIC_CHECKS)]))].flat();
});
