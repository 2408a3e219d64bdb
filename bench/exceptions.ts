import { Project } from '../test/support/project';
import { RAILS_ENVIRONMENT, writeRailsApp } from '../test/support/rails-app';
import { bindscope } from './bindscope';
import { findPeers } from './peers';
import { race } from './race';
import { milliseconds, printHead, printRow, times } from './statistics';

const PROGRAMS = {
  raises: '50,000 raises, 33 frames below their `rescue`',
  suite: 'A test suite',
  rails_boot: "Rails' boot",
};

export async function exceptions(): Promise<void> {
  printHead('Stopping on uncaught exceptions', ['Work', 'Plain', 'Installed, no filter', "With the window's filters"]);
  const app = writeRailsApp(new Project({}));
  Object.assign(process.env, RAILS_ENVIRONMENT, { BENCH_RAILS_APP: app.folder });
  const contenders = {
    plain: findPeers().plain,
    unfiltered: bindscope('installed', { filters: [] }),
    installed: bindscope('installed'),
  };
  try {
    for (const [program, title] of Object.entries(PROGRAMS)) {
      const { plain, unfiltered, installed } = await race(contenders, { program, args: [], marker: 'unreached' }, 'cpu');
      printRow([title, milliseconds(plain), times(unfiltered, plain), times(installed, plain)]);
    }
  } finally {
    app.remove();
  }
}
