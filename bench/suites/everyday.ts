/** Real cities and clustered networks, in which the cuts hardly nest. */
import { compareWithHighs, type Entry } from '../cuts.js';
import { loadProblem, needShared } from '../measure.js';

const CITIES = ['baltimore', 'porto-alegre', 'porto'];
const NAMES = [
  ...CITIES.flatMap((city) => ['repair', 'oneway', 'random'].map((job) => `${city}-${job}`)),
  'clusters-k2-12k',
  'clusters-k3-16k',
];

export function run(): void {
  if (!needShared('the everyday set')) return;
  compareWithHighs(
    'Everyday set',
    NAMES.map((name): Entry => [name, () => loadProblem(name)]),
  );
}
