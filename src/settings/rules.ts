import type { Rule } from '../callers/rules.js';
import { expected, type Parser } from './parsers.js';
import { SetupError } from './setup-error.js';

const FORM = 'rules of the form claim=value, separated by ";"';

function toRule(text: string): Rule {
  if (text === '*') return { text };
  if (/[\n\r]/.test(text)) {
    throw new SetupError(
      'has a line break inside a rule. Separate rules by ";". In .env, put a rule with a backslash in single quotes.',
    );
  }
  const [claim, value] = text.split(/=(.*)/s, 2).map((part) => part.trim());
  return claim && value ? { text, claim, value } : expected(FORM, text);
}

export const anyRules: Parser<Rule[]> = (text) => {
  const rules = text
    .split(';')
    .map((rule) => rule.trim())
    .filter(Boolean)
    .map(toRule);
  return rules.length > 0 ? rules : expected(FORM, text);
};

export const claimRules: Parser<Rule[]> = (text) => {
  const rules = anyRules(text);
  if (rules.every((rule) => 'claim' in rule)) return rules;
  throw new SetupError(
    'must not be *, which would let every token read everyone. Name a group or a role, as in groups=Help Desk.',
  );
};
