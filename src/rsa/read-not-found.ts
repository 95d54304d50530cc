import { isRecord, parseJson } from '../http/json.js';
import type { Missing } from './failure.js';

// RSA documents none of its wordings. So a description is reduced to a pattern of letters, and means "no devices" only
// when the whole pattern is one that we know. "No devices were found for user 7" is NDPU.

const MAX_DESCRIPTION_LENGTH = 1000;
const UUID_OR_ADDRESS = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b|[^\s@]+@\S+/gi;

const FILLER = `a an the this that its their given specified provided requested such any both either there is are was were
  been has have does do did can could id found exists? registered enrolled assigned associated available mobile fido sid
  details list resource entity records? results? data 404`;

/** The first that fits counts. Any other word, and a slash, is a question mark: it may be about a tenant or a route. */
const LETTERS: [letter: string, words: string][] = [
  ['U', "user(?:[ _]?id|'?s)?"],
  ['D', '(?:device|authenticator|hardware token)s?|tokens'],
  [
    'N',
    "no|(?:unknown|invalid)(?= user(?! dev))|(?:(?:[a-z]+n't|not|cannot)(?: be)?|unable to) (?:found|find|exist|have)",
  ],
  ['O', 'and/or|or|and'],
  ['P', 'for|of|with|to|by'],
  ['', FILLER.replace(/\s+/g, '|')],
];
const WORD = new RegExp(`${LETTERS.map(([, words]) => `(${words})\\b`).join('|')}|[\\p{L}\\p{N}]+|/`, 'gu');

const PATTERNS: [Missing, RegExp][] = [
  // "User or device not found", "The user, the authenticator or both were not found"
  ['either', /^(?=.*U)(?=.*D)(?=.*O)(?=.*N)[^?]+$/],
  // "User has no devices", "No devices found for user"
  ['devices', /^P?(UP?)?NU?D(OD)?P*(UP?)?$/],
  // "Devices for user not found", "User device not found"
  ['devices', /^U?D(OD)?(PU)?P?N(PU)?P?$/],
  // "User not found", "User with devices not found" or "No such user", whatever else is said
  ['user', /U(PD?)?\?*N(?!D)|NU(?!D)/],
];

function patternOf(description: string, subject: string): string {
  // The id or name that was asked for may be any word.
  const escaped = subject.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const text = description
    .replace(new RegExp(String.raw`(?<![\w/])${escaped}(?![\w/])`, 'g'), '')
    .replace(UUID_OR_ADDRESS, '')
    .toLowerCase()
    .replace('(s)', 's')
    .replace(/\buser\/(?=[a-z]+ )/, 'user or ');
  return [...text.matchAll(WORD)]
    .map(([, ...groups]) => LETTERS[groups.findIndex(Boolean)]?.[0] ?? '?')
    .join('');
}

/** What the body of a 404 says is missing. Only RSA's own form of error is believed. */
export function whatIsMissing(text: string, subject: string): Missing {
  const body = parseJson(text);
  if (!isRecord(body) || body.code !== '404 NOT_FOUND') return 'unknown';
  const { description } = body;
  if (typeof description !== 'string' || description.length > MAX_DESCRIPTION_LENGTH) return 'unknown';
  const pattern = patternOf(description, subject);
  return PATTERNS.find(([, known]) => known.test(pattern))?.[0] ?? 'unknown';
}
