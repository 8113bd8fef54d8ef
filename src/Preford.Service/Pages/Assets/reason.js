// Why a hit is where it is: each ranker's and signal's part of its score, and what moved it from the model's own order.
import { html } from './dom.js';
import { score } from './format.js';

const MOST_NAMED = 6;

/** The sum of a hit's positive parts, by which the bars of a list are scaled. */
export const weightOf = hit => positiveSum(partsOf(hit));

/** A bar of the rankers' parts, with a legend of their ranks, which opens to a table. `place` counts from 1. */
export function reason(hit, place, colourOf, fullBar) {
  const parts = partsOf(hit).sort((a, b) => b.score - a.score);
  const hasSignals = parts.some(part => part.signal !== undefined);
  const listed = hasSignals
    ? parts.filter(part => part.rank || part.score > 0)
    : [...parts.filter(part => part.rank), ...parts.filter(part => !part.rank && part.score > 0)];
  const headings = hasSignals ? ['Ranker or signal', 'Its rank or value'] : ['Ranker', 'Its rank'];
  const coloured = part => ({ ...part, colour: colourOf(part.ranker) });

  // The legend names every part of the bar, so the rankers that it has no room for make one part.
  const rest = listed.slice(MOST_NAMED);
  const legend = [
    ...listed.slice(0, MOST_NAMED).map(part => ({ ...coloured(part), note: part.rank ? `#${part.rank}` : saying(part) })),
    ...rest.length > 0 ? [{ ranker: `and ${rest.length} more`, score: positiveSum(rest), colour: 'var(--muted)', note: '' }] : [],
  ];
  const named = part => html('bdi', { class: 'ranker', style: { '--colour': part.colour } }, part.ranker);
  const piece = part => html('i', { style: { '--colour': part.colour, '--size': part.score / fullBar } });
  return parts.length > 0 && html('details', { class: 'reason' },
    html('summary', {},
      html('span', { class: 'parts' }, legend.filter(part => part.score > 0).map(piece)),
      html('span', { class: 'finders' },
        html('span', { class: 'unseen' }, 'Found by '),
        legend.map(part => html('span', {}, named(part), html('b', {}, ` ${part.note} `))))),
    hit.own && html('p', { class: 'origin' }, origin(hit, place)),
    html('table', {},
      html('thead', {}, html('tr', {}, [...headings, 'Part of the score'].map(name => html('th', {}, name)))),
      html('tbody', {}, parts.map(coloured).map(part => html('tr', {},
        html('td', {}, named(part)),
        html('td', { class: part.signal ? 'value' : '' }, part.rank ?? saying(part)),
        html('td', {}, score(part.score)))))));
}

const partsOf = hit => (hit.shares ?? []).map(share => ({ ...share, score: share.ownScore ?? share.score }));

const saying = part => part.signal ?? 'not listed';

const positiveSum = parts => parts.reduce((sum, part) => sum + Math.max(0, part.score), 0);

function origin({ own, team, rule }, place) {
  const verdict = `#${own.rank}, with a score of ${score(own.score)}.`;
  if (rule) {
    return `The model ranked it ${verdict} The request ${rule === 'pin' ? 'pinned' : 'buried'} it.`;
  }

  if (own.cause === 'interleaving') {
    return team
      ? `The ${team} ranked it ${verdict} Interleaving gave place ${place} to the ${team}, which picked its best hit left.`
      : `Both models put it here. The learner ranked it ${verdict}`;
  }

  if (!own.rank) {
    return 'It keeps its place and its score from an earlier impression. The model now ranks it below this page.';
  }

  const move = `${own.rank > place ? 'up' : 'down'} to #${place}`;
  const mover = own.cause === 'exploration'
    ? ` Exploration, which shuffles hits with close scores, moved it ${move}.`
    : own.cause === 'rules' ? ` Pinning or burying other hits, or exploration, moved it ${move}.`
    : ` Keeping to the order of an earlier impression moved it ${move}.`;
  return [`The model ranked it ${verdict}`, own.rank !== place && mover];
}
