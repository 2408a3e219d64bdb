import { expect, test } from 'vitest';
import { debugRails, railsApp, serve, SERVER } from './support';

test('a request on Puma stops in its controller and in a partial', async () => {
  const ruby = debugRails(railsApp(), SERVER, { env: { RAILS_MAX_THREADS: '1' } });
  await ruby.breakAt('show');
  const request = await serve(ruby);
  const response = request('/orders/1');
  expect(await ruby.nextStop()).toBe('show');
  expect(await ruby.evaluate('[customer.name, @order.total.to_f]')).toBe('["Ada", 254.54]');
  await ruby.runTo('partial');
  await ruby.request('continue', { threadId: ruby.threadId });
  expect(await (await response).text()).toContain('Total: $254.54');
  expect((await request('/orders/9')).status).toBe(404);

  await ruby.breakAt('show');
  for (const id of [1, 2]) {
    const again = request(`/orders/${id}`);
    expect([await ruby.nextStop(), await ruby.stepOver()]).toEqual(['show', 'render']);
    await ruby.request('continue', { threadId: ruby.threadId });
    expect((await again).status).toBe(200);
  }
});

test.each([
  ['bin/rails test', /4 runs, .* 0 failures, 0 errors/],
  ['bundle exec rspec', /3 examples, 0 failures/],
])('`%s` stops in a model, and passes', async (command, summary) => {
  const ruby = debugRails(railsApp(), command.split(' '));
  await ruby.runTo('save');
  expect(await ruby.continue()).toBe('exited');
  expect(ruby.stdout).toMatch(summary);
});
