import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { BindscopeWindow, expect, test } from './support';

test('a program has a real terminal in the window, and stops in its forked child @electron', async ({ open }) => {
  const window = await open({
    files: {
      'main.rb': `
        print "name? "
        name = gets.chomp
        Process.wait(fork do
          greeting = "Hello, #{name} on a tty: #{$stdout.tty?}"
          puts greeting
        end)
        begin
          puts "waiting"
          sleep
        rescue Interrupt
          puts "interrupted"
        end
      `,
    },
  });
  await window.lineNumber(5).click();
  await window.press('F5');
  await expect(window.output).toContainText('name?');
  await window.pane('output').click();
  await window.page.keyboard.type('Ada\n');
  await window.expectStopAt(5);
  await expect(window.pane('inspector')).toContainText('Hello, Ada on a tty: true');
  await window.press('F5');
  await expect(window.output).toContainText('waiting');
  await window.pane('output').click();
  await window.press('Control+c');
  await expect(window.output).toContainText('interrupted');
});

test('`bindscope attach` opens the window attached @web', async ({ project, state, getBrowser }) => {
  project.write('main.rb', 'total = 41\ndebugger\nexit total\n');
  const run = (...words) => spawn(process.execPath, [resolve('out/main/cli.js'), ...words], {
    cwd: project.folder,
    env: { ...process.env, BINDSCOPE_STATE_DIR: state.folder },
  });
  const firstLine = async (stream) => (await once(createInterface(stream), 'line'))[0];
  const program = run('exec', '--wait', '--', 'ruby', 'main.rb');
  const ended = once(program, 'exit');
  const attach = run('attach', (await firstLine(program.stderr)).split(' ').at(-1), '--web');
  const page = await (await getBrowser()).newPage();
  try {
    await page.goto(await firstLine(attach.stdout));
    const window = new BindscopeWindow({ page });
    await window.expectStopAt(2);
    await expect(page.getByRole('button', { name: 'Launch: Attached' })).toBeVisible();
    await window.typeInConsole('total += 1');
    await expect(window.console).toContainText('42');
    await window.press('F5');
    expect(await ended).toEqual([42, null]);
  } finally {
    await page.close();
    program.kill();
    attach.kill();
    await once(attach, 'exit');
  }
});
