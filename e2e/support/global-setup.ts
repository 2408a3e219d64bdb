import { electronForTests } from '../../scripts/electron-for-tests';
import { chromiumPath } from './hosts';

export default function setUp(): void {
  const electron = electronForTests();
  console.log(`The window is tested in ${electron.description}.`);
  console.log(`--web is tested in ${chromiumPath()}.`);
  process.env.BINDSCOPE_TEST_ELECTRON = JSON.stringify(electron);
}
