// The hits of a search.
import { byId, html, notify, render, renderMoving } from './dom.js';
import { counted } from './format.js';
import { marked } from './marks.js';
import { reason, weightOf } from './reason.js';

/** `earlier` is the order of the ids in the list before, if this is the same search again. */
export function showHits({ query, hits, total, warnings, earlier }, colourOf) {
  const fullBar = Math.max(...hits.map(weightOf));
  const hasMoved = earlier?.some((id, place) => hits[place]?.id !== id);
  render(byId('summary'),
    total === 0 ? 'Nothing was found for “' : `${counted(total, 'hit')} for “`, html('bdi', {}, query), '”',
    total === 0 && '. Try fewer words, or others.',
    earlier && (hasMoved ? ', ranked again' : ', ranked again in the same order'));
  notify(byId('failures'), warnings.join(' '));
  byId('more').hidden = hits.length >= total;
  renderMoving(byId('hits'), hits.map((hit, place) => html('li', { 'data-key': hit.id },
    html('span', { class: 'place' }, place + 1),
    html('div', { class: 'headline' },
      html('a', { href: linkTo(hit, query), dir: 'auto' }, hit.title),
      place < earlier?.length && move(earlier.indexOf(hit.id), place)),
    html('p', { class: 'id muted' }, hit.id),
    html('p', { class: 'snippet', dir: 'auto' }, marked(hit.snippet, query, hit.matches)),
    reason(hit, place + 1, colourOf, fullBar))));
}

export const focusHit = place => byId('hits').children[place]?.querySelector('a').focus();

/** The link holds all that it takes to report the click, since it may be opened in another tab. */
const linkTo = ({ id, impression, offset }, q) => `?${new URLSearchParams({ q, id, impression, offset })}`;

function move(from, to) {
  const [text, tone] = from < 0 ? ['new', 'up'] : from > to ? [`up ${from - to}`, 'up'] : [`down ${to - from}`, 'down'];
  return from !== to && html('span', { class: `tag ${tone}` }, text);
}
