// The search page. The address holds the query and the open document. Each entry of the browser's history holds its hits, so
// going back shows the same impression, and does not count as another one that got no click.
import { get, post } from './api.js';
import { PAGE, reportClick } from './clicks.js';
import { byId, html, notify, onFollow, render } from './dom.js';
import { focusHit, showHits } from './hit-list.js';
import { marked } from './marks.js';
import { forgetLesson, showWeights } from './weights-card.js';

// A snippet within this many characters of the start is in sight without scrolling.
const FIRST_SCREEN = 600;

let turn = 0;
let model;
let search = null;
let openedId = null;
let learning = Promise.resolve();

byId('search').addEventListener('submit', event => {
  event.preventDefault();
  attempt(isCurrent => searchFor(byId('query').value, isCurrent));
});
onFollow(byId('hits'), link => go(link.search));
byId('again').addEventListener('click', () => attempt(isCurrent => searchFor(search.query, isCurrent)));
byId('back').addEventListener('click', back);
byId('reader').addEventListener('keydown', event => event.key === 'Escape' && back());
byId('more').addEventListener('click', () => attempt(showMore));
addEventListener('popstate', () => attempt(showAddress));

// Reloading the hits asks for fresh ones.
if (performance.getEntriesByType('navigation')[0]?.type !== 'back_forward' && !address().has('id')) {
  history.replaceState(null, '');
}

attempt(showAddress);

function address() {
  return new URLSearchParams(location.search);
}

function go(view) {
  history.pushState(history.state, '', `?${new URLSearchParams(view)}`);
  attempt(showAddress);
}

function back() {
  go({ q: address().get('q') ?? '' });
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

function showOnly(part, query) {
  ['welcome', 'results', 'reader'].forEach(id => byId(id).hidden = id !== part);
  document.title = `${query || 'Search'} · Preford`;
}

async function showAddress(isCurrent) {
  const { q: query = '', id, impression, offset } = Object.fromEntries(address());
  if (location.search) {
    byId('query').value = query;
  }

  if (id && impression) {
    // Neither a reload nor a copy of the address is another click.
    history.replaceState(history.state, '', `?${new URLSearchParams({ q: query, id })}`);
    learning = learning.then(() => reportClick({ query, id, impression, offset: Number(offset) }))
      .catch(problem => complain(`Your click was not kept. ${problem.message}`));
  }

  model ??= await showWeights();
  if (!isCurrent()) {
    return;
  }

  if (id) {
    await showDocument(id, query, isCurrent);
  } else if (history.state) {
    showSearch(history.state);
  } else if (query) {
    await searchFor(query, isCurrent);
  } else {
    forgetLesson();
    showOnly('welcome');
  }
}

async function showDocument(id, query, isCurrent) {
  const { title, url, body, isCut } = await get(`search/document?${new URLSearchParams({ id })}`);
  if (isCurrent()) {
    openedId = id;
    render(byId('title'), title);
    render(byId('address'), url);
    const hit = search?.hits.find(one => one.id === id);
    const text = inParagraphs(body, id);
    const start = startOf(hit?.snippet ?? '', text);
    const rest = html('span', {}, marked(text.slice(start), query, hit?.matches));
    render(byId('text'), marked(text.slice(0, start), query, hit?.matches), rest,
      isCut && '\n\n[The rest is too long to show.]');
    showOnly('reader', query);
    scrollTo(0, 0);
    byId('text').scrollTop = 0;
    byId('title').focus({ preventScroll: true });
    if (start > 0) {
      rest.scrollIntoView();
    }
  }
}

/** Where the line starts that a snippet is from, or 0. A snippet has single spaces, and an ellipsis where it is cut. */
function startOf(snippet, text) {
  const words = snippet.replace(/^… | …$/g, '').split(' ').map(word => word.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'));
  const at = text.search(words.join('\\s+'));
  return at < FIRST_SCREEN ? 0 : text.lastIndexOf('\n', at) + 1;
}

/** Plain text with blank lines has its paragraphs marked already. In any other body, each line is one. */
const inParagraphs = (text, id) =>
  /\n\s*\n/.test(text) && !/\.(x?html?|mdx?|markdown)(\.gz)?$/i.test(id) ? text : text.replaceAll(/\n+/g, '\n\n');

/** A search that fails leaves the address and the hits as they were. */
async function searchFor(query, isCurrent) {
  await learning;
  model = await showWeights();
  const earlier = search?.query === query ? search.hits.map(hit => hit.id) : null;
  const found = { ...await ask({ query }), query, earlier };
  if (isCurrent()) {
    const isHere = address().get('q') === query && !address().has('id');
    history[isHere ? 'replaceState' : 'pushState'](found, '', `?${new URLSearchParams({ q: query })}`);
    openedId = null;
    showSearch(found);
  }
}

function showSearch(found) {
  if (found.query !== search?.query) {
    forgetLesson();
  }

  search = found;
  byId('dashboard').search = 'model=search';
  byId('again').hidden = search.total === 0;
  showOnly('results', search.query);
  showHits(search, model.colourOf);
  focusHit(search.hits.findIndex(hit => hit.id === openedId));
  openedId = null;
}

async function showMore(isCurrent) {
  const { query, hits } = search;
  const page = await ask({ query, impression: hits[0].impression, offset: hits.at(-1).offset + PAGE });
  if (isCurrent()) {
    const total = page.hits.length > 0 ? search.total : hits.length;
    history.replaceState({ ...search, hits: [...hits, ...page.hits], total }, '');
    showSearch(history.state);
    focusHit(hits.length);
  }
}

/** Each page is an impression of its own. Exploring would move hits by chance, but interleaving needs it. */
async function ask(request) {
  const { impression, items, total, warnings } = await post('search', { ...request, top: PAGE, explore: model.isInterleaved });
  return { hits: items.map(item => ({ ...item, impression, offset: request.offset ?? 0 })), total, warnings };
}
