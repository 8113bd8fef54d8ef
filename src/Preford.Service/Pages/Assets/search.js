// The search page. The address holds the query and the open document, so the browser's Back button leads to the hits.
import { get, post } from './api.js';
import { byId, notify, onFollow, render } from './dom.js';
import { focusHit, showHits } from './hit-list.js';
import { marked } from './marks.js';
import { forgetLesson, showLesson, showWeights } from './weights-card.js';

const PAGE = 10;
const LONGEST_PAGE = 100;

let turn = 0;
let model;
let search = null;
let opened = null;
let learning = null;

byId('search').addEventListener('submit', event => {
  event.preventDefault();
  [search, opened] = [null, null];
  go({ q: byId('query').value });
});
onFollow(byId('hits'), link => {
  opened = search.hits.find(hit => hit.id === new URLSearchParams(link.search).get('id'));
  learning ??= teach(opened).catch(problem => complain(`Your click was not kept. ${problem.message}`));
  go(link.search);
});
byId('back').addEventListener('click', back);
byId('reader').addEventListener('keydown', event => event.key === 'Escape' && back());
byId('more').addEventListener('click', () => attempt(showMore));
addEventListener('popstate', () => attempt(showAddress));
attempt(showAddress);

function go(view) {
  history.pushState(null, '', `?${new URLSearchParams(view)}`);
  attempt(showAddress);
}

function back() {
  go({ q: new URLSearchParams(location.search).get('q') ?? '' });
}

function complain(message) {
  notify(byId('problem'), message);
}

/** Runs one step. Once a later step has started, `isCurrent` is false, and this one must show nothing. */
async function attempt(step) {
  const mine = ++turn;
  complain();
  try {
    await step(() => mine === turn);
  } catch (problem) {
    if (mine === turn) {
      complain(problem.message);
    }
  }
}

function showOnly(part) {
  ['welcome', 'results', 'reader'].forEach(id => byId(id).hidden = id !== part);
}

async function showAddress(isCurrent) {
  const address = new URLSearchParams(location.search);
  const [query, id] = [address.get('q') ?? '', address.get('id')];
  if (location.search) {
    byId('query').value = query;
  }

  document.title = `${query || 'Search'} · Preford`;
  model ??= await showWeights();
  if (id) {
    await showDocument(id, query, isCurrent);
  } else if (query) {
    await showSearch(query, isCurrent);
  } else {
    forgetLesson();
    showOnly('welcome');
  }
}

async function teach(hit) {
  const before = await showWeights();
  await post('feedback', { impression: hit.impression, clicked: [hit.id], done: true });
  model = await showLesson(before);
}

async function showDocument(id, query, isCurrent) {
  const { title, url, body, isCut } = await get(`search/document?${new URLSearchParams({ id })}`);
  if (isCurrent()) {
    render(byId('title'), title);
    render(byId('address'), url);
    render(byId('text'), marked(body, query), isCut && '\n\n[The rest is too long to show.]');
    showOnly('reader');
    scrollTo(0, 0);
    byId('text').scrollTop = 0;
    byId('title').focus({ preventScroll: true });
  }
}

async function showSearch(query, isCurrent) {
  await learning;
  learning = null;
  const earlier = opened && search?.query === query ? search.hits.map(hit => hit.id) : null;
  if (!earlier) {
    forgetLesson();
    model = await showWeights();
  }

  const page = await ask({ query, top: Math.min(LONGEST_PAGE, Math.max(PAGE, earlier?.length ?? 0)) });
  if (isCurrent()) {
    search = { ...page, query, earlier };
    byId('dashboard').search = 'model=search';
    showOnly('results');
    showHits(search, model.colourOf);
    if (earlier) {
      focusHit(Math.max(0, page.hits.findIndex(hit => hit.id === opened.id)));
    }

    opened = null;
  }
}

async function showMore(isCurrent) {
  const { query, hits } = search;
  const page = await ask({ query, top: PAGE, impression: hits[0].impression, offset: hits.length });
  if (isCurrent()) {
    search = { ...search, hits: [...hits, ...page.hits], total: page.hits.length > 0 ? search.total : hits.length };
    showHits(search, model.colourOf);
    focusHit(hits.length);
  }
}

/** Each page is an impression of its own. Exploring would move hits by chance, but interleaving needs it. */
async function ask(request) {
  const { impression, items, total, warnings } = await post('search', { ...request, explore: model.isInterleaved });
  return { hits: items.map(item => ({ ...item, impression })), total, warnings };
}
