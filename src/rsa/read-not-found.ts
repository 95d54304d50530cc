import { isRecord, parseJson } from '../http/text.js';
import type { Missing } from './failure.js';

const MAX_DESCRIPTION_LENGTH = 1000;
const UUID_OR_ADDRESS = /\b[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}\b|[^\s@]+@\S+/gi;

/** A description with any other word may blame something else, such as a tenant or a route, and never means "none". */
const KNOWN_WORDS = new Set(
  `user users id device devices authenticator authenticators hardware fido sid mobile token tokens details list
  no not none any such found find exist exists registered enrolled assigned associated available
  is are was were be been has have does do did can cannot could unable there
  a an the this that its their given specified provided requested for of to with by or and both either
  resource entity record records result results data 404`.split(/\s+/),
);

const DEVICE = String.raw`(?:(?:device|authenticator|hardware token)s?|tokens)\b`;
const NOT_FOUND = 'not (?:be )?(?:found|exist)';
const anyOf = (...sources: string[]): RegExp => new RegExp(sources.join('|'));

// "User or device not found". One that names nothing, such as "Not found", may be about the route.
const BLAMES_EITHER = anyOf(String.raw`^(?=.*\buser\b)(?=.*\b${DEVICE})(?=.*\b(?:or|and)\b)`);
const BLAMES_USER = anyOf(
  // "User not found" and "User with devices not found", but not "Devices for user not found" or "User device not found"
  String.raw`(?<!${DEVICE} (?:for|of) (?:the |this )?)\buser\b(?:with ${DEVICE}|(?!${DEVICE}).)*${NOT_FOUND}`,
  // "No such user"
  String.raw`\b(?:no|no such|unknown|invalid|find|find the) user\b(?! ${DEVICE})`,
);
// "No devices", "User does not have any devices", "Device not found"
const BLAMES_DEVICES = anyOf(
  String.raw`\b(?:no|any|find) (?:\w+ )?${DEVICE}`,
  String.raw`\b${DEVICE}.*${NOT_FOUND}`,
);

/** The words of a description in lower case, without the id or name that was asked for, which may be any word. */
function wordsOf(description: string, subject: string): string[] {
  const escaped = subject.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  const text = description
    .replace(new RegExp(String.raw`(?<![\w/])${escaped}(?![\w/])`, 'g'), '')
    .replace(UUID_OR_ADDRESS, '')
    .toLowerCase()
    .replace(/\buser[ _]?id\b|\buser's/g, 'user')
    .replace(/n't\b/g, ' not')
    .replace(/\(s\)/g, 's')
    .replace(/\b(user|and)\/(?=[a-z]+(?: |$))/g, '$1 or ');
  // A slash that is left is part of a path, and stays as a word that is not known.
  return text.match(/[\p{L}\p{N}]+|\//gu) ?? [];
}

/**
 * What the body of a 404 says is missing. Only RSA's own form of error is believed. RSA documents none of its
 * wordings, so one that is not understood in full is `unknown`.
 */
export function whatIsMissing(text: string, subject: string): Missing {
  const body = parseJson(text);
  if (!isRecord(body) || body.code !== '404 NOT_FOUND') return 'unknown';
  const { description } = body;
  if (typeof description !== 'string' || description.length > MAX_DESCRIPTION_LENGTH) return 'unknown';

  const words = wordsOf(description, subject);
  const sentence = words.join(' ');
  const isUnderstood = words.every((word) => KNOWN_WORDS.has(word));
  if (isUnderstood && BLAMES_EITHER.test(sentence)) return 'either';
  if (BLAMES_USER.test(sentence)) return 'user';
  return isUnderstood && BLAMES_DEVICES.test(sentence) ? 'devices' : 'unknown';
}
