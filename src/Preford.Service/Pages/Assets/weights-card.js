// The shares of the search page's model, and what a click did to them.
import { get } from './api.js';
import { byId, html, render, renderMoving } from './dom.js';
import { counted, points } from './format.js';
import { coloursOf, largestFirst, shareBars, sharesOf } from './rankers.js';

const LOOKS = 20;
const PAUSE_MS = 150;

/** Reads the model's state and shows it. Returns the state, with a colour for each ranker. */
export async function showWeights() {
  return show(await read());
}

/** Waits for the model to learn from a click, and then says what moved. */
export async function showLesson(before) {
  let state = await read();
  for (let look = 0; look < LOOKS && !state.frozen && state.impressionsLearned === before.impressionsLearned; look++) {
    await new Promise(resolve => setTimeout(resolve, PAUSE_MS));
    state = await read();
  }

  const earlier = comparable(before.shares, state.shares);
  const hasLearned = state.impressionsLearned !== before.impressionsLearned;
  show(state, earlier);
  render(byId('lesson'), html('p', { class: 'notice good' }, hasLearned
    ? lesson(earlier, state.shares)
    : `Your click is kept, but the model ${state.frozen ? 'is frozen' : 'has not changed'}.`));
  return state;
}

export const forgetLesson = () => render(byId('lesson'));

async function read() {
  const state = await get('search');
  const shares = sharesOf(state);
  const rankers = [...new Set([...largestFirst(shares), ...state.rankers])];
  return { ...state, rankers, shares, colourOf: coloursOf(rankers) };
}

function show(state, earlier) {
  const searches = counted(state.impressionsLearned, 'search', 'searches');
  byId('weights').hidden = false;
  render(byId('share-note'),
    state.impressionsLearned > 0 ? `Learned from ${searches}.` : 'Nothing learned yet.',
    state.rankers.length > state.shares.size && ' A ranker gets a share once it has hits in a search that you click on.',
    state.frozen && ' The model is frozen.',
    state.serving === 'incumbent' && ' The incumbent has taken over, so these shares are not in use.');
  renderMoving(byId('shares'), shareBars(state.rankers, state.shares, state.colourOf, earlier));
  return state;
}

/** The earlier shares, less what changed only because a ranker joined or left. */
function comparable(before, after) {
  const common = [...after.keys()].filter(ranker => before.has(ranker));
  const total = shares => common.reduce((sum, ranker) => sum + shares.get(ranker), 0);
  const scale = total(before) > 0 ? total(after) / total(before) : 1;
  return new Map(common.map(ranker => [ranker, before.get(ranker) * scale]));
}

function lesson(earlier, shares) {
  const changes = new Map([...earlier].map(([ranker, share]) => [ranker, shares.get(ranker) - share]));
  const moved = largestFirst(changes).filter(ranker => points(changes.get(ranker)));
  const joined = [...shares.keys()].filter(ranker => !earlier.has(ranker));
  const ends = [...new Set([moved[0], moved.at(-1)])];
  const change = ranker => [html('bdi', {}, ranker), ` ${points(changes.get(ranker))}`];
  return [
    html('strong', {}, 'Learned from your click. '),
    moved.length === 0
      ? 'No ranker gained noticeably on another.'
      : ['In points of share: ', ends.map((ranker, at) => [at > 0 && ', ', change(ranker)]), '.'],
    joined.map(ranker => [' ', html('bdi', {}, ranker), ' has joined the model.']),
  ];
}
