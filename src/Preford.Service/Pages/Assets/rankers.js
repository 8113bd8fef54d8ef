// Each ranker's colour, its share in a model, and its part in a hit.
import { html } from './dom.js';
import { percent, points, score } from './format.js';

const HUES = Number(getComputedStyle(document.documentElement).getPropertyValue('--hues'));
const SHADES = ['white 0%', 'white 40%', 'black 18%', 'gray 55%', 'white 62%'];
const MOST_NAMED = 6;

/** Colours go by the order of the names, so they stay put when shares move. Beyond the palette, hues repeat in shades. */
export function coloursOf(rankers) {
  const names = [...new Set(rankers)].sort();
  return ranker => {
    const place = names.indexOf(ranker);
    return place < 0
      ? 'var(--muted)'
      : `color-mix(in oklab, var(--hue-${place % HUES}), ${SHADES[Math.floor(place / HUES) % SHADES.length]})`;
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

/** The sum of a hit's positive parts, by which the bars of a list are scaled. */
export const weightOf = hit => (hit.shares ?? []).reduce((sum, share) => sum + Math.max(0, share.score), 0);

/** Why a hit is where it is: a bar of the rankers' parts and their ranks, which opens to a table. */
export function reason(hit, colourOf, fullBar) {
  const shares = (hit.shares ?? []).toSorted((a, b) => b.score - a.score);
  const finders = shares.filter(share => share.rank);
  const coloured = share => ({ '--colour': colourOf(share.ranker), '--size': share.score / fullBar });
  const named = share => html('bdi', { class: 'ranker', style: coloured(share) }, share.ranker);
  return shares.length > 0 && html('details', { class: 'reason' },
    html('summary', {},
      html('span', { class: 'parts' }, shares.map(share => share.score > 0 && html('i', { style: coloured(share) }))),
      html('span', { class: 'finders' },
        html('span', { class: 'unseen' }, 'Found by '),
        finders.slice(0, MOST_NAMED).map(share => html('span', {}, named(share), html('b', {}, ` #${share.rank} `))),
        finders.length > MOST_NAMED && html('span', {}, `and ${finders.length - MOST_NAMED} more`))),
    html('table', {},
      html('thead', {}, html('tr', {}, ['Ranker', 'Its rank', 'Part of the score'].map(name => html('th', {}, name)))),
      html('tbody', {}, shares.map(share => html('tr', {},
        html('td', {}, named(share)), html('td', {}, share.rank ?? 'not listed'), html('td', {}, score(share.score)))))));
}
