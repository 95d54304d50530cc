import { isRecord, parseJson } from '../http/json.js';
import type { Missing } from './failure.js';

// RSA documents none of its wordings, and a wrong reading would turn a failure into "no authenticators". So a description
// is first put into plain words, and means "no devices" only when the whole of it is one of the sentences listed here.

const MAX_DESCRIPTION_LENGTH = 1000;

/** The user exists, and has no devices. */
const DEVICES_MISSING = [
  'no devices',
  'no devices for user',
  'no user devices',
  'user has no devices',
  'user no devices',
  'for user no devices',
  'devices not found',
  'devices not found for user',
  'devices for user not found',
  'user devices not found',
];

/** It may be the user who is missing, or only their devices. */
const EITHER_MISSING = [
  'user or devices not found',
  'devices or user not found',
  'user devices or both not found',
  'user not found or devices not found',
  'user not found or has no devices',
  'user not found or no devices',
  'no user or devices',
  'no devices or user',
];

/** These never give an empty list, so they may be a part of a longer sentence. */
const USER_MISSING = [
  /\buser( for devices)?( (?!devices)\S+)* not found\b/,
  /\b(no|unknown|invalid) user\b(?! devices)/,
];

/** Other ways to say the same, in the order in which they are replaced. */
const SYNONYMS: [words: RegExp, plain: string][] = [
  [/\buser(?:[ _]?id|'?s)?\b/g, 'user'],
  [/\b(?:(?:device|authenticator|hardware token)s?|tokens)\b/g, 'devices'],
  [/\b(?:(?:does|do|did|can|could) ?)?(?:not|\w+n't) (?:be )?(?:found|exist)\b/g, 'not found'],
  [/\b(?:(?:does|do|did) not|\w+n't) have\b/g, 'has no'],
  [/\b(?:(?:did|can|could) ?not|\w+n't|unable to) find\b/g, 'no'],
  [/\band\/or\b|\band\b|(?<=\buser)\/(?=devices )/g, ' or '],
  [/\b(?:of|with|to|by)\b/g, 'for'],
  [/(?<!not )\bfound\b/g, ''],
];

/** Words that change nothing. Any other word stays, and so does a slash: it may be about a tenant or a route. */
const FILLER = new Set(
  `a an the this that its their given specified provided requested such any either there is are was were been id exist exists
  registered enrolled assigned associated available mobile fido sid details list resource entity record records result results
  data 404`.split(/\s+/),
);

const UUID_OR_ADDRESS = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b|[^\s@]+@\S+/gi;

/** "No authenticators were found for user 7." becomes "no devices for user", when 7 is the user who was asked for. */
function toPlainWords(description: string, subject: string): string {
  // The id or name that was asked for may be any word.
  const escaped = subject.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const text = description
    .replace(UUID_OR_ADDRESS, '')
    .replace(new RegExp(String.raw`(?<![\w/])${escaped}(?![\w/])`, 'g'), '')
    .toLowerCase()
    .replace('(s)', 's');
  const plain = SYNONYMS.reduce((result, [words, word]) => result.replace(words, word), text);
  return (
    (plain.match(/[\p{L}\p{N}]+|\//gu) ?? [])
      .filter((word) => !FILLER.has(word))
      .join(' ')
      .replace('devices or devices', 'devices')
      // What is left of "with id 7", or of "registered to".
      .replace(/ for(?= for| has| not found|$)/g, '')
  );
}

/** What the body of a 404 says is missing. Only RSA's own form of error is believed. */
export function whatIsMissing(text: string, subject: string): Missing {
  const body = parseJson(text);
  if (!isRecord(body) || body.code !== '404 NOT_FOUND') return 'unknown';
  const { description } = body;
  if (typeof description !== 'string' || description.length > MAX_DESCRIPTION_LENGTH) return 'unknown';
  const sentence = toPlainWords(description, subject);
  if (DEVICES_MISSING.includes(sentence)) return 'devices';
  if (EITHER_MISSING.includes(sentence)) return 'either';
  // "User events not found" reads like a missing user, and is not one.
  if (/\b(events?|(auth)?logs?)\b/.test(sentence)) return 'unknown';
  return USER_MISSING.some((pattern) => pattern.test(sentence)) ? 'user' : 'unknown';
}
