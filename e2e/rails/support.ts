import { RAILS_ENVIRONMENT, serverAddress, writeRailsApp } from '../../test/support/rails-app';
import { expect, test as base, type BindscopeWindow } from '../support';
import { screenRows } from '../support/panels';

export { expect };

export const test = base.extend({
  /** Opens a copy of the shop, which is then the test's `project`. `files` add to it or replace. */
  async openShop({ open, project }, use) {
    await use(({ files = {}, path = '.', env = {} } = {}) => {
      writeRailsApp(project, files);
      return open({ path, env: { ...RAILS_ENVIRONMENT, ...env } });
    });
  },
});

/** Waits until the server in the window listens, and answers with its address. */
export async function addressOfServer(window: BindscopeWindow) {
  const read = async () => serverAddress(`${(await screenRows(window, 'program')).join('\n')}\n`);
  await expect.poll(read, { timeout: 90_000 }).toBeTruthy();
  return read();
}
