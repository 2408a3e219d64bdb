import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { analysis } from '../../src/main/analysis';
import { scenario } from '../support/scenario';

const index = JSON.parse(readFileSync('examples/index.json', 'utf8'));

/** For each example: an expression at its suggested stop, its value, and all that the program prints. */
const EXPECTED = {
  'block_locals.rb': ['[sum, tax]', '[0, 3]', "tax is still the method's own\ntotal: 110\n"],
  'closure_counters.rb': ['visits.call', '3', 'visits: 3\nerrors: 101\n'],
  'callers_binding.rb': ['theirs.local_variables', '[:apples, :pears]', 'apples: 6\n[apples, pears] => [10, 6]\n'],
  'variable_or_method.rb': ['[count, count()]', '[nil, 10]', 'before: 10, after: nil, method: 10\n'],
  'scope_gates.rb': ['greeting', '"hello"', 'class body sees []\nmethod sees []\nblock sees hello\n'],
  'lambda_pointers.rb': ['held', '"one"', 'first: two, second: one\n'],
  'proc_or_lambda.rb': [
    'strict.lambda?', 'true', 'returned by: method, proc\n[1, nil]\n[1, 2]\nwrong number of arguments (given 1, expected 2)\n',
  ],
  'method_objects.rb': ['unbound.owner', 'Greeter', 'HELLO, ADA!\nHej, Ada?\n.adA ,jeH\n'],
  'instance_eval_dsl.rb': ['self.class', 'Menu', 'starter: soup\nmain: mushroom pie\n'],
  'set_trace_func.rb': ['calls.size', '3', 'factorial(3) > factorial(2) > factorial(1)\n6\n'],
  'thread_block_variables.rb': ['count == { "left" => 6, "right" => 10 }[name]', 'true', 'left: 6\nright: 10\n'],
};

test('the index lists every example, and none has a warning', async () => {
  const files = readdirSync('examples').filter((name) => name.endsWith('.rb'));
  expect(index.map(({ file }) => file).sort()).toEqual(files.sort());
  for (const file of files) {
    const findings = await analysis.findings(readFileSync(`examples/${file}`, 'utf8'));
    expect(findings.filter(({ severity }) => severity === 'warning'), file).toEqual([]);
  }
});

for (const { file, line, engine } of index) {
  scenario(`the example ${file} stops at its line and runs on`, readFileSync(`examples/${file}`, 'utf8'), async (ruby, project) => {
    const [expression, value, output] = EXPECTED[file];
    await ruby.setBreakpoints(project.path('main.rb'), [{ line }]);
    expect(await ruby.start()).toBe(`main.rb:${line}`);
    expect(await ruby.evaluate(expression)).toBe(value);
    await ruby.clearBreakpoints();
    // Another thread may have reached the breakpoint already.
    while (await ruby.continue() !== 'exited');
    expect([ruby.stdout, ruby.stderr]).toEqual([output, '']);
  }, { engines: engine && [engine] });
}
