import { expect, test } from './support';
import { treeRow, valueIn } from './support/panels';

const program = `
  require "stringio"
  jobs, replies = Queue.new, Queue.new
  Thread.new do
    job = jobs.pop
    replies << job * 2
    sleep
  end.name = "worker"
  Thread.pass until jobs.num_waiting == 1
  $stdout = StringIO.new
  print "captured"
`;

test('the console prints past a capture, and a thread that it waits for runs @electron', async ({ open }) => {
  const window = await open({ files: { 'pool.rb': program } });
  await window.runTo(10);
  await window.page.getByRole('listbox', { name: 'Threads' }).getByRole('option', { name: 'worker' }).click();
  await expect(valueIn(treeRow(window, 'job'))).toHaveText('nil');

  await window.typeInConsole('puts 6 * 7; jobs << 4; replies.pop');
  await expect(window.console).toContainText(/42.*waits for a held thread.*=> 8/s);
  await expect(valueIn(treeRow(window, 'job'))).toHaveText('4');
});
