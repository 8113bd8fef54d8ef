// Each ranker's share over time, as stacked bands. A version holds until the next, so the bands move in steps.
import { Chart } from './chart.js';
import { byId, render, renderMoving, svg } from './dom.js';
import { CHANGES, counted, describeVersion, percent } from './format.js';
import { largestFirst, shareBars, sharesOf } from './rankers.js';

const chart = new Chart(byId('share-chart'), draw);
let versions = [];
let colourOf;
let stressed = null;

byId('shares').addEventListener('pointerover', event => stress(event.target.closest('li')?.dataset.key ?? null));
byId('shares').addEventListener('pointerleave', () => stress(null));

export function showShares(history, colours) {
  versions = history.map(version => ({ ...version, shares: sharesOf(version) }));

  // A new model names no rankers until it has learned, and weighs all equally.
  const first = [...versions.find(version => version.shares.size > 0)?.shares.keys() ?? []];
  const equal = new Map(first.map(ranker => [ranker, 1 / first.length]));
  versions = first.length === 0 ? [] : versions.map(version => version.shares.size > 0 ? version : { ...version, shares: equal });
  colourOf = colours;
  draw();
}

function stress(ranker) {
  stressed = ranker;
  draw();
}

function draw() {
  byId('share-body').hidden = versions.length === 0;
  if (versions.length === 0) {
    render(byId('share-note'), 'Shares appear once the model has learned from feedback.');
    return;
  }

  const times = versions.map(version => Date.parse(version.time));
  const version = versions.at(chart.chosen(times) ?? -1);
  const everyRanker = versions.flatMap(({ shares }) => [...shares.keys()].map(ranker => [ranker, 0]));
  const rankers = largestFirst(new Map([...everyRanker, ...versions.at(-1).shares]));
  const note = `${describeVersion(version)}, after learning from ${counted(version.impressionsLearned, 'impression')}`;
  const leader = largestFirst(version.shares)[0];

  // The newest version has no end yet, and gets a strip of its own.
  const end = times.at(-1) + Math.max(200, (times.at(-1) - times[0]) / Math.min(versions.length, 30));
  render(byId('share-note'), note);
  render(byId('share-key'),
    'Changes are in points since the chart’s start.',
    versions.some(({ change }) => CHANGES[change]) && ' Point at a dashed line to see its cause.');
  renderMoving(byId('shares'), shareBars(rankers, version.shares, colourOf, versions[0].shares));
  chart.draw({
    times,
    end,
    top: 1,
    description: `${note}. ${leader} leads with ${percent(version.shares.get(leader))}.`,
    shapes: (x, y) => [bands(rankers, [...times, end].map(x), y), events(times.map(x), y)],
  });
}

function bands(rankers, edges, y) {
  let floor = versions.map(() => 0);
  const outline = levels => levels.flatMap((level, at) => [`${edges[at]} ${y(level)}`, `${edges[at + 1]} ${y(level)}`]);
  return rankers.toReversed().map(ranker => {
    const ceiling = floor.map((level, at) => level + (versions[at].shares.get(ranker) ?? 0));
    const d = `M${[...outline(ceiling), ...outline(floor).reverse()].join('L')}Z`;
    floor = ceiling;
    const isFaded = stressed !== null && stressed !== ranker;
    return svg('path', { class: isFaded ? 'band faded' : 'band', d, style: { '--colour': colourOf(ranker) } });
  });
}

const events = (edges, y) =>
  versions.map((version, at) => CHANGES[version.change] && svg('path', { class: 'event', d: `M${edges[at]} ${y(0)}V${y(1)}` }));
