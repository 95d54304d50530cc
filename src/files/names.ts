const ADDRESS = /^[^\s@<>,;"]+@[^\s@<>,;"]+$/;
const USERNAME = /^[\p{L}\p{M}\p{N}_.'$+\\-]+$/u;
/** The sign-in name that Entra gives a guest, as in `ann_example.org#EXT#@corp.onmicrosoft.com`. */
export const GUEST_NAME = /#EXT#@/i;
/** What an East Asian keyboard makes of ASCII, such as ＠. */
const FULL_WIDTH = /[\uff01-\uff5e]/g;
/** No name is longer, with all that may stand around it. It also bounds the work of the patterns below. */
const MAX_LENGTH = 600;

/** What stands around a name, in the order in which it is taken off. */
const AROUND: [RegExp, string][] = [
  [/[\u200b\u2060\ufeff\u00ad]/g, ''],
  [/^[\s\p{Cf}]+|[\s\p{Cf},;]+$/gu, ''],
  // How a spreadsheet is made to keep text as text.
  [/^="([^"]*)"$/, '$1'],
  [/^'(?=[=+@-])/, ''],
  // A bullet or a number, and the label of a mail's line.
  [/^(?:[-*•·–]|\d{1,6}[.)])\s+/, ''],
  [/^(?:to|cc|bcc):\s*/i, ''],
  // A display name, as in `Lee, Ann <ann@example.com>`.
  [/^[^<>]*<([^<>]*@[^<>]*)>$/, '$1'],
  [/^[^@]*[([]([^\s()[\]]+@[^\s()[\]]+)[)\]]$/, '$1'],
  [/^(\S+@\S+)\s+[(–-][^@]*$/, '$1'],
  [/^[^@]*(?::|\s[–-])\s+(\S+@\S+)$/, '$1'],
  [/^["'‘“„](.*)["'’”“]$/, '$1'],
  [/^[\s\p{Cf}]+|[\s\p{Cf}]+$/gu, ''],
  [/^mailto:([^?]*).*$/i, '$1'],
  [/^smtp:/i, ''],
  [/(@\S*[^\s.])\.$/, '$1'],
  // What a word processor makes of an apostrophe and a hyphen.
  [/[‘’]/g, "'"],
  [/[\u2010-\u2013]/g, '-'],
];

/** The address or username in a cell, or in what someone typed. Empty where there is none. */
export function nameIn(cell: string): string {
  if (/^\w[\w.+-]*(@[\w.-]*\w)?$/.test(cell)) return cell;
  if (cell.length > MAX_LENGTH) return '';
  const narrow = cell.replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'));
  const name = AROUND.reduce((text, [pattern, kept]) => text.replace(pattern, kept), narrow).trim();
  // A dash stands for no value, and so does a spreadsheet's error.
  return /[\p{L}\p{N}]/u.test(name) && !/^#[A-Z/0]+[!?]?$/.test(name) ? name.normalize() : '';
}

export const holdsAddress = (cell = ''): boolean => mentionsAddress(cell) && ADDRESS.test(nameIn(cell));

export const holdsUsername = (cell = ''): boolean => USERNAME.test(nameIn(cell));

/** It has an address somewhere in it, perhaps among others or in a sentence. */
export const mentionsAddress = (cell = ''): boolean =>
  (cell.includes('@') || cell.includes('＠')) && /[^\s@][@＠][^\s@]/.test(cell);

/** A formula that was never calculated. `="007"` is only a way to write text. */
export const isFormula = (cell = ''): boolean => /^['\s]*=(?!"[^"]*"\s*$)/.test(cell);
