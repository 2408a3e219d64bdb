import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from './support';
import { followTour, TOUR_PROGRAM } from './support/tour';

test('the tour in the docs can be followed @electron', async ({ open }) => {
  const pictures = [];
  await followTour(await open({ files: { 'bill.rb': readFileSync(TOUR_PROGRAM) } }), async (path) => {
    pictures.push(path);
  });
  expect(readFileSync('docs/tour.md', 'utf8').match(/tour\/\w+\.png/g)).toEqual(pictures);
  expect(pictures.filter((path) => !existsSync(`docs/${path}`))).toEqual([]);
});
