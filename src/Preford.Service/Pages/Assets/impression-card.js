// Recent impressions, and one of them with the reason for each hit.
import { byId, html, render } from './dom.js';
import { counted, moment, score } from './format.js';
import { reason, weightOf } from './reason.js';

const SOURCES = { learner: 'Ranked by the learner', interleaving: 'Interleaved', incumbent: 'Ranked by the incumbent' };
const STATES = { shown: 'no feedback', open: 'waiting for “done”, or for its feedback to settle', closed: 'closed' };
const REORDERINGS = {
  exploration: 'Exploration reordered this page. The scores are the model’s own.',
  interleaving: 'Each score comes from the model that picked the hit. The two models’ scores do not compare.',
  paging: 'This page keeps to the order of an earlier impression. The scores are the model’s own.',
  rules: 'The request pinned or buried hits. The scores are the model’s own.',
  unknown: 'The models’ own scores were not kept. These are 1 ÷ place.',
};

export function showRecent(impressions, chosenId, isFiltered) {
  const link = impression => html('a',
    {
      href: `?${new URLSearchParams({ model: impression.model, impression: impression.impression })}`,
      'aria-current': impression.impression === chosenId && 'true',
    },
    html('time', {}, moment(impression.time)),
    html('bdi', { class: 'muted' }, impression.items[0]?.id ?? 'no hits'),
    impression.clicked.length > 0 ? tag(counted(impression.clicked.length, 'click'), 'good')
      : impression.events ? tag(counted(impression.events.length, 'event'), 'good')
      : impression.pairs.length > 0 && tag(counted(impression.pairs.length, 'pair'), 'good'));
  render(byId('recent'), impressions.length > 0
    ? impressions.map(impression => html('li', { 'data-key': impression.impression }, link(impression)))
    : html('li', { class: 'muted' }, isFiltered ? 'No recent impression has feedback.' : 'There are no recent impressions.'));
}

export function showImpression(impression, colourOf) {
  const fullBar = Math.max(...impression.items.map(weightOf));
  const clicked = new Set(impression.clicked);
  const facts = [`${SOURCES[impression.source]} at ${moment(impression.time)}`, `version ${impression.version}`];

  // An interleaved impression in the oldest format kept only 1 ÷ place.
  const cause = impression.items[0]?.own?.cause ?? (impression.source === 'interleaving' && 'unknown');
  render(byId('impression'), html('div', { 'data-key': impression.impression },
    html('h3', {}, html('code', {}, impression.impression)),
    html('p', { class: 'muted' },
      [...facts, STATES[impression.state]].join(' · '),
      impression.context && [' · context ', html('bdi', {}, impression.context)]),
    cause && html('p', { class: 'muted reordering' }, REORDERINGS[cause]),
    html('ol', { class: 'hits' }, impression.items.map((hit, place) => html('li', { class: clicked.has(hit.id) && 'clicked' },
      html('span', { class: 'place' }, impression.offset + place + 1),
      html('div', { class: 'headline' },
        html('bdi', { class: 'id' }, hit.id),
        clicked.has(hit.id) && tag('clicked', 'good'),
        impression.events?.filter(event => event.id === hit.id).map(event => tag(`${event.type}: ${event.value}`, 'good')),
        hit.rule && tag(hit.rule === 'pin' ? 'pinned' : 'buried'),
        impression.shown && seen(impression.shown.indexOf(hit.id), place),
        hit.team && tag(`${hit.team}’s pick`),
        cause === 'exploration' && explored(hit.own.rank, place + 1),
        html('span', { class: 'score' }, score((hit.own ?? hit).score))),
      reason(hit, impression.offset + place + 1, colourOf, fullBar)))),
    impression.pairs.length > 0 && html('ul', { class: 'pairs', 'aria-label': 'Pairs' }, impression.pairs.map(pair =>
      html('li', {}, html('bdi', { class: 'id' }, pair.winner), ' over ', html('bdi', { class: 'id' }, pair.loser))))));
}

export function showNoImpression(problem) {
  render(byId('impression'), problem && html('p', { class: 'notice bad', role: 'alert' }, problem.message));
}

/** On a phone the impression lies below the list, and perhaps below the screen. */
export function revealImpression() {
  const { top } = byId('impression').getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) {
    byId('impression').scrollIntoView({ block: 'nearest' });
  }
}

const seen = (at, place) => at !== place && tag(at < 0 ? 'not seen' : `seen at #${at + 1}`, 'warning');

const explored = (from, to) => from !== to && tag(`explored: ${from > to ? 'up' : 'down'} from #${from}`, 'warning');

const tag = (text, tone = '') => html('span', { class: `tag ${tone}` }, text);
