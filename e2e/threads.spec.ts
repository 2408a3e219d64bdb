import { expect, test } from './support';
import { expectAccessible, expectLastRows, treeRow, valueIn } from './support/panels';

const program = `
  ready = Queue.new
  %w[left right].each do |side|
    Thread.new do
      own = side.upcase
      ready << own
      sleep
    end.name = side
  end
  2.times { ready.pop }
  print "Name: "
  puts "\\e[1mHello, #{gets.chomp}\\e[0m on a terminal: #{$stdin.tty?}"
`;

test('one click moves a threaded program to the installed Ruby @web', async ({ open }) => {
  const window = await open({ files: { 'threads.rb': program } });
  const { page } = window;
  await page.getByRole('button', { name: /^Engine/ }).click();
  await page.getByRole('radio', { name: /^Embedded/ }).check();
  await page.getByRole('button', { name: 'Done' }).click();
  await window.lineNumber(10).click();
  await window.press('F5');
  await page.getByRole('button', { name: 'Run on the installed Ruby' }).click();
  await window.expectStopAt(10);
  await expect(page.getByRole('button', { name: /^Engine: Ruby .*installed/ })).toBeVisible();

  await test.step('each thread has its own stack and locals', async () => {
    for (const side of ['left', 'right']) {
      await page.getByRole('listbox', { name: 'Threads' }).getByRole('option', { name: side }).click();
      await expect(valueIn(treeRow(window, 'own'))).toHaveText(`"${side.toUpperCase()}"`);
    }
  });

  await expectAccessible(window);

  await test.step('the run is recorded', async () => {
    await expect(page.getByRole('button', { name: 'Step back' })).toBeEnabled();
    await expect(page.getByRole('switch', { name: 'Record' })).toBeChecked();
  });

  await test.step('the program has a real terminal', async () => {
    await window.press('F5');
    await expectLastRows(window, 'program', ['Name:']);
    await page.getByLabel('Program input').pressSequentially('Ada\n');
    await expectLastRows(window, 'program', [
      'Name: Ada',
      'Hello, Ada on a terminal: true',
      'The program exited with code 0.',
    ]);
  });
});

test('a parent and its forked child stop together, and each gets its turn @web', async ({ open }) => {
  const window = await open({
    files: {
      'fork.rb': `
        child = fork
        role = child ? "parent" : "child"
        puts role
        Process.wait(child) if child
      `,
      '.ruby-version': 'system\n',
    },
  });
  const role = valueIn(treeRow(window, 'role'));
  await window.runTo(3);
  await expect(window.page.getByRole('listbox', { name: 'Threads' }).getByText('stopped')).toHaveCount(2);
  await expect(role).toBeVisible();
  const second = (await role.textContent()) === '"parent"' ? '"child"' : '"parent"';
  await window.press('F5');
  await expect(role).toHaveText(second);
  await window.press('F5');
  await expectLastRows(window, 'program', ['The program exited with code 0.']);
});
