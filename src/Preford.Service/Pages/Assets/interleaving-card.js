// The verdict of interleaving, with its interval, and the banner for a takeover.
import { command } from './command.js';
import { byId, html, notify, render } from './dom.js';
import { count, moment, percent } from './format.js';

export function showInterleaving({ name, serving, interleaving }) {
  const incumbent = () => html('bdi', {}, interleaving.incumbent);
  notify(byId('takeover'), serving === 'incumbent' && [
    html('strong', {}, 'The incumbent has taken over. '),
    `By ${moment(interleaving.takenOver)} the learner had ${record(interleaving)}, so `,
    incumbent(),
    ' now ranks every request. To serve the learner again, end the interleaving or start another.',
  ]);
  render(byId('interleaving'), interleaving ? verdict(interleaving, incumbent) : invitation(name));
}

/** Whether the latest impressions alone caused the takeover, whatever the learner won before them. */
const isDecline = ({ wins, losses, takeoverCause: cause }) => Boolean(cause) && cause.wins + cause.losses < wins + losses;

function record(interleaving) {
  const { wins, losses } = interleaving.takeoverCause;
  const which = isDecline(interleaving) ? 'the latest' : 'the';
  return `lost ${count(losses)} of ${which} ${count(wins + losses)} impressions with a winner`;
}

function verdict(interleaving, incumbent) {
  const { verdict, share, since, wins, losses, ties, winRate, low, high } = interleaving;
  const hasDeclined = isDecline(interleaving);
  const headline = {
    learner: ['The learner beats ', incumbent()],
    incumbent: [hasDeclined ? 'Lately the learner loses to ' : 'The learner loses to ', incumbent()],
    undecided: ['No verdict yet against ', incumbent()],
  };
  const isContested = wins + losses > 0;
  const ends = { '--low': low, '--high': high, '--at': winRate };
  return [
    html('p', { class: 'muted' }, `On ${percent(share, share < 0.01 ? 2 : 0)} of the traffic, since ${moment(since)}`),
    html('p', { class: `verdict ${verdict}` }, headline[verdict]),
    hasDeclined && html('p', {}, `It ${record(interleaving)}, which caused the takeover.`),
    html('p', {}, isContested
      ? [hasDeclined ? 'Over the whole test it won' : 'It wins', ` ${percent(winRate)} of the impressions that have a winner`,
        ` (95% interval ${percent(low)} to ${percent(high)}).`]
      : 'No impression has had a winner yet.'),
    html('div', { class: `interval ${hasDeclined ? '' : verdict}`, 'aria-hidden': 'true', style: ends },
      html('div', { class: 'track' }, html('i', {}), isContested && html('b', {})),
      html('div', { class: 'ends' }, ['Incumbent better', '50%', 'Learner better'].map(label => html('span', {}, label)))),
    html('dl', { class: 'tally' }, Object.entries({ Wins: wins, Losses: losses, Ties: ties })
      .map(([label, number]) => html('div', {}, html('dt', {}, label), html('dd', {}, count(number))))),
  ];
}

const invitation = name => [
  html('p', { class: 'muted' }, 'Not running'),
  html('p', {}, 'To find out whether the learner beats what it replaces, mix the hits of both on a share of the traffic:'),
  command('PUT', `models/${encodeURIComponent(name)}/interleaving`, '{"incumbent": "rrf", "share": 0.1}'),
];
