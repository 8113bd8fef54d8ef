// The dashboard. The address holds the model and the impression on show, so any view can be linked to.
import { get } from './api.js';
import { onChange, showControls } from './controls.js';
import { byId, html, notify, onFollow, render } from './dom.js';
import { count, counted, moment, percent } from './format.js';
import { showGuide } from './guide.js';
import { revealImpression, showImpression, showNoImpression, showRecent } from './impression-card.js';
import { showInterleaving } from './interleaving-card.js';
import { coloursOf, largestFirst, sharesOf } from './rankers.js';
import { showShares } from './share-card.js';
import { showTraffic } from './traffic-card.js';

const REFRESH_MS = 2000;
const RECENT = 20;
const LEARNERS = { online: 'online learner', hedge: 'Hedge', none: 'does not learn' };

let turn = 0;
let timer;
let recent = [];

byId('model').addEventListener('change', event => go({ model: event.target.value }));
byId('with-feedback').addEventListener('change', () => refresh());
byId('live').addEventListener('change', () => refresh());
byId('lookup').addEventListener('submit', event => {
  event.preventDefault();
  go({ model: byId('model').value, impression: byId('lookup-id').value.trim() });
});
onFollow(byId('recent'), link => go(link.search));
onChange(() => refresh());
addEventListener('popstate', () => refresh());
showAddress();

function go(view) {
  history.pushState(null, '', `?${new URLSearchParams(view)}`);
  showAddress();
}

async function showAddress() {
  await refresh();
  if (new URLSearchParams(location.search).has('impression')) {
    revealImpression();
  }
}

async function refresh(isAutomatic = false) {
  clearTimeout(timer);
  const mine = ++turn;
  try {
    const view = isAutomatic && (document.hidden || !byId('live').checked) ? null : await load(isAutomatic && isInUse());
    if (view && mine === turn) {
      show(view);
    }
  } catch (problem) {
    if (mine === turn) {
      notify(byId('problem'), html('strong', {}, 'This page is not up to date. '), problem.message);
    }
  }

  if (mine === turn) {
    byId('loading').hidden = true;
    timer = setTimeout(refresh, REFRESH_MS, true);
  }
}

/** New impressions must not push away the one that the reader is about to open, is reading, or is copying a command for. */
function isInUse() {
  const card = byId('impressions');
  return card.matches(':has(a:focus-visible, summary:focus-visible, details[open])')
    || (!getSelection().isCollapsed && byId('click-command')?.contains(getSelection().anchorNode))
    || (matchMedia('(hover: hover)').matches && card.matches(':has(#recent:hover, #impression:hover)'));
}

async function load(keepsRecent) {
  const address = new URLSearchParams(location.search);
  const id = address.get('impression');
  const [{ models }, found] = await Promise.all([get('models'), id && lookUp(id)]);
  const wanted = found?.impression?.model ?? address.get('model');
  const named = name => models.find(model => model.name === name);
  const status = named(wanted) ?? named(byId('model').value) ?? models[0];
  if (!status) {
    return { models };
  }

  const path = `models/${encodeURIComponent(status.name)}`;
  const filter = new URLSearchParams({ limit: RECENT, withFeedback: byId('with-feedback').checked });
  const [{ versions }, traffic, { impressions }] = await Promise.all([
    get(`${path}/versions`),
    get(`${path}/traffic`),
    keepsRecent ? { impressions: recent } : get(`${path}/impressions?${filter}`),
  ]);
  return { models, wanted, status, versions, traffic, impressions, found };
}

/** An unknown or expired id shows its error in this card, and the rest of the page still loads. */
const lookUp = id => get(`impressions/${encodeURIComponent(id)}`).then(impression => ({ impression }), problem => ({ problem }));

function show({ models, wanted, status, versions, traffic, impressions, found }) {
  const impression = found ? found.impression : impressions?.[0];
  showGuide(models, impression);
  byId('no-model').hidden = Boolean(status);
  byId('board').hidden = !status;
  notify(byId('problem'), wanted && wanted !== status?.name && ['There is no model named ', html('bdi', {}, wanted), '.']);
  if (!status) {
    return;
  }

  const learned = [status, ...versions].flatMap(holder => [...sharesOf(holder).keys()]);
  const colourOf = coloursOf([...learned, ...impression?.items[0]?.shares?.map(share => share.ranker) ?? []]);
  recent = impressions;
  showHeading(models, status);
  showControls(status, versions, colourOf);
  showFigures(status, traffic);
  showShares(versions, colourOf);
  showTraffic(traffic);
  showInterleaving(status);
  showRecent(impressions, impression?.impression, byId('with-feedback').checked);
  if (impression) {
    showImpression(impression, colourOf);
  } else {
    showNoImpression(found?.problem);
  }
}

function showHeading(models, status) {
  document.title = `${status.name} · Preford`;
  render(byId('name'), status.name);
  render(byId('model'), models.map(({ name }) => html('option', { value: name, 'data-key': name }, name)));
  byId('model').value = status.name;
  byId('chooser').hidden = models.length < 2;
  const facts = [LEARNERS[status.learner], `version ${status.version}`, `changed ${moment(status.updated)}`];
  render(byId('facts'),
    status.frozen && html('span', { class: 'tag warning' }, 'frozen'),
    facts.map(fact => html('span', { class: 'tag' }, fact)),
    status.contexts.length > 0 && html('span', { class: 'tag' }, counted(status.contexts.length, 'context')));
}

function showFigures(status, { points }) {
  const shares = sharesOf(status);
  const rankers = largestFirst(shares);
  const hasLeader = shares.get(rankers[0]) > (shares.get(rankers[1]) ?? 0);
  const [shown, closed, waiting] = ['shown', 'clicked', 'waiting'].map(key => points.reduce((sum, point) => sum + point[key], 0));
  const clickRate = shown > 0 ? percent(Math.min(1, (closed + waiting) / shown)) : '–';
  const unlearned = status.impressionsWaiting > 0 && `${count(status.impressionsWaiting)} waiting to close`;
  const figures = [
    ['Shown', count(shown), 'impressions'],
    ['Click rate', clickRate, `${count(closed + waiting)} with a click`],
    ['Learned from', count(status.impressionsLearned), unlearned || 'with clicks or pairs'],
    [
      status.signals?.includes(rankers[0]) ? 'Leading signal' : 'Leading ranker',
      hasLeader ? rankers[0] : '–',
      hasLeader ? `${percent(shares.get(rankers[0]))} share` : 'none yet',
    ],
  ];
  render(byId('figures'), figures.map(([label, value, note]) => html('div', { class: 'card' },
    html('dt', {}, label), html('dd', { class: 'figure', title: value }, value), html('dd', { class: 'muted' }, note))));
}
