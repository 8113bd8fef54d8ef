// Freezes the model on show, and rolls it back.
import { post } from './api.js';
import { byId, html, notify, render } from './dom.js';
import { describeVersion } from './format.js';
import { largestFirst, shareBars, sharesOf } from './rankers.js';

const MOST_PREVIEWED = 8;

let refresh;
let shown;

// What the dialog was opened on. The page goes on refreshing behind it.
let offered;

byId('freeze').addEventListener('click', toggleFrozen);
byId('roll-back').addEventListener('click', offerVersions);
byId('target').addEventListener('change', preview);
byId('cancel').addEventListener('click', () => byId('rollback').close());
byId('rollback-form').addEventListener('submit', rollBack);

export const onChange = callback => refresh = callback;

export function showControls(status, versions, colourOf) {
  if (status.name !== shown?.status.name) {
    notify(byId('outcome'));
  }

  shown = { status, earlier: versions.filter(({ version }) => version < status.version).toReversed(), colourOf };
  render(byId('freeze'), status.frozen ? 'Unfreeze' : 'Freeze');
  byId('roll-back').disabled = shown.earlier.length === 0;
}

const change = ({ name }, action, body) => post(`models/${encodeURIComponent(name)}/${action}`, body);

function report(tone, message) {
  byId('outcome').className = `notice ${tone}`;
  notify(byId('outcome'), message);
  refresh();
}

async function toggleFrozen() {
  const action = shown.status.frozen ? 'unfreeze' : 'freeze';
  try {
    const { frozen, version } = await change(shown.status, action);
    report('good', frozen
      ? `Frozen at version ${version}. The model still ranks and counts clicks, but does not learn or explore.`
      : `Unfrozen at version ${version}. The model learns from the feedback that closes from now on.`);
  } catch (problem) {
    report('bad', `Could not ${action} the model. ${problem.message}`);
  }
}

function offerVersions() {
  offered = shown;
  render(byId('rollback-title'), `Roll back ${offered.status.name}`);
  render(byId('target'), offered.earlier.map(version => html('option', { value: version.version }, describeVersion(version))));
  byId('target').selectedIndex = 0;
  preview();
  byId('rollback').showModal();
}

function preview() {
  const shares = sharesOf(offered.earlier[byId('target').selectedIndex]);
  const rankers = largestFirst(shares).slice(0, MOST_PREVIEWED);
  notify(byId('rollback-problem'));
  render(byId('target-shares'), shares.size > 0
    ? shareBars(rankers, shares, offered.colourOf, sharesOf(offered.status))
    : html('li', { class: 'muted' }, 'That version weighs all rankers alike.'));
}

async function rollBack(event) {
  event.preventDefault();
  const target = Number(byId('target').value);
  byId('confirm').disabled = true;
  try {
    const { version } = await change(offered.status, 'rollback', { version: target });
    byId('rollback').close();
    report('good', `Rolled back. Version ${version} has the weights of version ${target}.`);
  } catch (problem) {
    notify(byId('rollback-problem'), problem.message);
  }

  byId('confirm').disabled = false;
}
