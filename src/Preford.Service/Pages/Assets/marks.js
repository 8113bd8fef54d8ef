// Highlights the query's words in a text.
import { html } from './dom.js';

// Chinese, Japanese and Korean have no spaces to go by, so there each character is marked alone.
const CJK = '\\p{scx=Han}\\p{scx=Hiragana}\\p{scx=Katakana}\\p{scx=Hangul}';
const WORD = new RegExp(`(?=\\p{L})[${CJK}]|(?:(?![${CJK}])[\\p{L}\\p{Nd}]\\p{M}*)+`, 'gu');
const MOST_MARKS = 500;

/** `matches` are other forms of those words, which the index found. */
export function marked(text, query, matches = []) {
  const wanted = new Set([query, ...matches].join(' ').toLowerCase().match(WORD));
  const found = [...text.matchAll(WORD)].filter(([word]) => wanted.has(word.toLowerCase())).slice(0, MOST_MARKS);
  const endOf = match => match ? match.index + match[0].length : 0;
  return [
    found.map((match, at) => [text.slice(endOf(found[at - 1]), match.index), html('mark', {}, match[0])]),
    text.slice(endOf(found.at(-1))),
  ];
}
