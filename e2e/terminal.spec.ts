import { expect, test } from './support';
import { expectLastRows } from './support/panels';

test('the program reads edited lines from its terminal, until Ctrl+D @web', async ({ open }) => {
  const window = await open({
    files: {
      'ask.rb': `
        $stdout.sync = true
        print "Name: "
        puts "Hello, #{gets.chomp}"
        warn "rest: #{$stdin.read.inspect}"
        exit 3
      `,
    },
  });
  await window.press('F5');
  await expectLastRows(window, 'program', ['Name:']);
  await window.page.getByLabel('Program input').focus();
  await window.page.keyboard.type('Ada日x');
  await window.press('Backspace', 'Backspace', 'Enter');
  await expectLastRows(window, 'program', ['Name: Ada', 'Hello, Ada']);
  await window.press('b', 'Enter', 'Control+d');
  await expectLastRows(window, 'program', ['b', 'rest: "b\\n"', 'The program exited with code 3.']);
  await expect(window.page.getByRole('status', { name: 'Program status' })).toHaveText('Exited with code 3');
});

test('a program that prints without end can be paused and stopped @web', async ({ open }) => {
  const window = await open({
    files: {
      'flood.rb': `
        chunk = "#{'x' * 59}\\n" * 1000
        1.step do |round|
          print chunk
          binding.break if round == 100
        end
      `,
    },
  });
  const status = window.page.getByRole('status', { name: 'Program status' });
  await window.press('F5');
  await window.expectStopAt(4);
  await window.press('F5');
  await expect(status).toHaveText('Running');
  await window.press('F6');
  await expect(status).toContainText('Paused at flood.rb');
  await window.press('F5');
  await expect(status).toHaveText('Running');
  await window.press('Shift+F5');
  await expectLastRows(window, 'program', ['The program was stopped.']);
});
