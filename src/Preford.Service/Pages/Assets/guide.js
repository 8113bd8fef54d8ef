// The steps from an empty service to its first learned click.
import { command } from './command.js';
import { byId, html, render } from './dom.js';

const QUERY = `{"model": "example", "rankings": {
    "bm25": [{"id": "a"}, {"id": "b"}],
    "dense": [{"id": "b"}, {"id": "c"}]}}`;

/** `impression` is the one on show, if any. */
export function showGuide(models, impression) {
  byId('welcome').hidden = models.some(model => model.impressionsLearned + model.impressionsClicked > 0);
  const hit = impression?.state !== 'closed' && impression?.items.at(-1);
  render(byId('steps'),
    html('li', {},
      html('p', {}, html('b', {}, 'Rank. '), 'Paste this into a shell. A model is made the first time that you rank with it.'),
      command('POST', 'rank', QUERY, 'rank-command')),
    html('li', {},
      html('p', {}, html('b', {}, 'Report a click. '), hit
        ? 'This clicks on the last hit of the impression below. The model learns from it, and the shares move.'
        : 'The command appears here once there is an impression to click on.'),
      hit && command('POST', 'feedback', click(impression, hit), 'click-command')));
}

const click = ({ impression }, { id }) => `{"impression": "${impression}", "clicked": [${JSON.stringify(id)}], "done": true}`;
