import { buildAndCheck, failuresOf } from './checks';
import { codeServer } from './code-server';
import { TEST_PACKAGES } from './system-packages';

// code-server compiles one of its modules.
buildAndCheck([...TEST_PACKAGES, 'g++', 'make', 'python3'], () => {
  codeServer();
  return failuresOf('tsx scripts/extension.ts && playwright test --project vscode');
});
