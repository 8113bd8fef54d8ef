// Reports the hits that are opened, from whichever tab opens them.
import { post } from './api.js';
import { showLesson, showWeights } from './weights-card.js';

export const PAGE = 10;

const reported = new Set();
const otherTabs = new BroadcastChannel('preford.clicks');

// If the shares cannot be read now, they stay as they were until the next search.
otherTabs.addEventListener('message', ({ data }) => {
  reported.add(data);
  showWeights().catch(() => {});
});

/** Closes the impression with the click, so that the model learns at once, and shows what it learned. */
export async function reportClick({ query, id, impression, offset }) {
  const click = `${impression} ${id}`;
  if (reported.has(click)) {
    return;
  }

  const before = await showWeights();
  try {
    await close(impression, id);
  } catch (problem) {
    if (problem.status !== 409) {
      throw problem;
    }

    // Another hit has closed the impression. Asking for its page again gives a new one with the same hits in the same order.
    await close((await post('search', { query, top: PAGE, impression, offset })).impression, id);
  }

  reported.add(click);
  await showLesson(before);
  otherTabs.postMessage(click);
}

const close = (impression, id) => post('feedback', { impression, clicked: [id], done: true });
