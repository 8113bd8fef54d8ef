// Calls the service, and asks for an API key when it wants one.
import { html } from './dom.js';

const KEY = 'preford.key';
const PATIENCE_MS = 20_000;

let asking = null;

/** A failure whose message is fit to show. Its status is 0 if the service did not answer. */
export class Problem extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export const get = path => call(path, {});

export const post = (path, body) =>
  call(path, { method: 'POST', body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } });

export const hasKey = () => sessionStorage.getItem(KEY) !== null;

async function call(path, request) {
  for (;;) {
    const key = sessionStorage.getItem(KEY);
    const response = await send(path, request, key);
    const body = await response.json().catch(() => null);
    if (response.ok) {
      return body;
    }

    if (response.status !== 401 && !(response.status === 403 && key)) {
      throw new Problem(response.status, body?.detail ?? `The service answered with status ${response.status}.`);
    }

    // Calls that are refused together share one prompt for the key.
    if (key === sessionStorage.getItem(KEY)) {
      await (asking ??= askForKey(key && (body?.detail ?? 'The service refused that key.')).finally(() => asking = null));
    }
  }
}

async function send(path, request, key) {
  const headers = { ...request.headers, ...(key && { Authorization: `Bearer ${key}` }) };
  try {
    return await fetch(`v1/${path}`, { ...request, headers, cache: 'no-store', signal: AbortSignal.timeout(PATIENCE_MS) });
  } catch {
    throw new Problem(0, 'The service does not answer. Check that preford serve is running.');
  }
}

function askForKey(refusal) {
  // A header cannot carry other characters.
  const input = html('input', { id: 'key', type: 'password', required: '', pattern: '[ -~]+', autocomplete: 'off' });
  const dialog = html('dialog', { class: 'card', 'aria-labelledby': 'key-title', closedby: 'none' },
    html('form', { method: 'dialog' },
      html('h2', { id: 'key-title' }, 'This service needs a key'),
      html('p', { class: 'muted' },
        'The dashboard takes the admin key, and the search page either key. It is kept until you close this tab.'),
      refusal && html('p', { class: 'notice bad', role: 'alert' }, refusal),
      html('label', { for: 'key' }, 'API key'),
      html('div', { class: 'field' }, input, html('button', { class: 'primary' }, 'Continue'))));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener('close', () => {
    sessionStorage.setItem(KEY, bare(input.value));
    dialog.remove();
    resolve();
  }));
}

/** A key is often copied with the rest of its header, and perhaps its quotes. A key itself has no spaces. */
const bare = pasted => pasted.trim().replace(/^(["']?)(?:authorization: *)?bearer +(.*)\1$/i, '$2');
