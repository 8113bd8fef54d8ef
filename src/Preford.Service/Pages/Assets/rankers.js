// Each ranker's colour, and its share in a model.
import { html } from './dom.js';
import { percent, points } from './format.js';

const HUES = Number(getComputedStyle(document.documentElement).getPropertyValue('--hues'));
const SHADES = ['white 0%', 'white 40%', 'black 18%', 'gray 55%', 'white 62%'];

/** Colours go by the order of the names, so they stay put when shares move. Beyond the palette, hues repeat in shades. */
export function coloursOf(rankers) {
  const names = [...new Set(rankers)].sort();
  return ranker => {
    const place = names.indexOf(ranker);
    const round = Math.floor(place / HUES);
    return place < 0
      ? 'var(--muted)'
      : `color-mix(in oklab, var(--hue-${(place + round) % HUES}), ${SHADES[round % SHADES.length]})`;
  };
}

/** A map, since a ranker may have any name, and "constructor" is already a member of every object. */
export const sharesOf = holder => new Map(Object.entries(holder.shares ?? {}));

export const largestFirst = shares => [...shares.keys()].sort().sort((a, b) => shares.get(b) - shares.get(a));

/** List items with a bar for each ranker. `earlier` adds how far each share has moved. */
export function shareBars(rankers, shares, colourOf, earlier) {
  const fullBar = Math.min(1, Math.ceil(Math.max(0.01, ...shares.values()) * 10) / 10);
  return rankers.map(ranker => {
    const share = shares.get(ranker) ?? 0;
    const change = earlier?.has(ranker) ? share - earlier.get(ranker) : 0;
    return html('li', { 'data-key': ranker, style: { '--colour': colourOf(ranker), '--size': share / fullBar } },
      html('bdi', { class: 'name' }, ranker),
      html('span', { class: `change ${change > 0 ? 'up' : 'down'}` }, points(change)),
      html('span', { class: 'value' }, shares.has(ranker) ? percent(share) : '–'),
      html('span', { class: 'bar' }));
  });
}
