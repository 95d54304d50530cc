import { isRecord, parseJson } from '../http/text.js';
import type { Missing } from './failure.js';

const MAX_DESCRIPTION_LENGTH = 1000;

const DEVICE = String.raw`(?:(?:device|authenticator|hardware token)s?|tokens)\b`;
const NOT_FOUND = "n[o']t (?:be )?(?:found|exist)";
const pattern = (source: string): RegExp => new RegExp(source, 'i');

/** The first that matches a description says what it blames. RSA documents none of its wordings. */
const READINGS: [RegExp, Missing][] = [
  // A web framework quotes the path that it has no route for.
  [/(^|[\s'"])\/\w|\/\S*\//, 'unknown'],
  // "User or device not found"
  [pattern(String.raw`^(?=.*\buser\b)(?=.*\b${DEVICE})(?=.*(\bor\b|\band\b|/))`), 'either'],
  // "User not found", but not "Devices for user not found" or "User device not found"
  [
    pattern(String.raw`(?<!${DEVICE} (?:for|of) (?:the |this )?)\buser\b(?:(?!${DEVICE}).)*${NOT_FOUND}`),
    'user',
  ],
  // "No such user"
  [pattern(String.raw`\b(?:no|no such|unknown|invalid|find|find the) user\b(?!(?:'s)? ${DEVICE})`), 'user'],
  // "No devices", "Device not found", "User does not have any devices"
  [pattern(String.raw`\b(?:no|any|find) (?:\w+ )?${DEVICE}|\b${DEVICE}.*${NOT_FOUND}`), 'devices'],
  // "Not found" names nothing, and RSA documents its 404 as the user, the authenticator or both.
  [/^\W*(?:(?:the|requested|resource|entity|records?|results?|data|was|not?|found|404)\W*)+$/i, 'either'],
];

/** Takes out the id or name that was asked for, and any other, since one may hold a word such as "device". */
function withoutNames(description: string, subject: string): string {
  const escaped = subject.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');
  return description
    .replace(new RegExp(String.raw`(?<![\w/])${escaped}(?![\w/])`, 'g'), '')
    .replace(/(?<!\S)[^\s/]*[@-][^\s/]*(?!\S)/g, '')
    .replace(/\s+/g, ' ');
}

/** What the body of a 404 says is missing. Only RSA's own form of error is believed. */
export function whatIsMissing(text: string, subject: string): Missing {
  const body = parseJson(text);
  if (!isRecord(body) || body.code !== '404 NOT_FOUND') return 'unknown';
  const { description } = body;
  if (typeof description !== 'string' || description.length > MAX_DESCRIPTION_LENGTH) return 'unknown';
  const words = withoutNames(description, subject);
  return READINGS.find(([reading]) => reading.test(words))?.[1] ?? 'unknown';
}
