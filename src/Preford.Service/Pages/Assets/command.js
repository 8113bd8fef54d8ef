// Requests to the service, as commands to paste into a shell.
import { hasKey } from './api.js';
import { html } from './dom.js';

/** The command names the key's variable, so that the key itself never shows. */
export function command(method, path, json, id) {
  const lines = [
    `curl -sS -X ${method} ${quoted(new URL(`v1/${path}`, location.origin + location.pathname).href)}`,
    hasKey() && '-H "Authorization: Bearer $PREFORD_ADMIN_KEY"',
    `-H 'Content-Type: application/json'`,
    `-d ${quoted(json)}`,
  ];
  return [
    html('pre', { id, class: 'command' }, lines.filter(Boolean).join(' \\\n  ')),
    hasKey() && html('p', { class: 'muted' }, 'It reads your key from the variable PREFORD_ADMIN_KEY.'),
  ];
}

/** A shell reads nothing between single quotes, so a user's id stays text. */
const quoted = text => `'${text.replaceAll("'", "'\\''")}'`;
