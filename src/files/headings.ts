// What people call their columns, in the languages that we know of. These words only suggest a header or a column.

const ADDRESS =
  'e? ?mail(s| ?address(es)?| ?adresse?)?|address(es)?|adresse|courriel|correo|upn|user principal name';
const USERNAME =
  'user ?(names?|ids?)|(log ?[io]n|account|s ?am ?account) ?names?|log ?[io]ns?|uid|benutzer(name)?|identifiant|usuario';
const OTHER =
  '((first|last|full|display) )?names?|(employee )?ids?|users?|persons?|people|accounts|employees|members|recipients|department';
const SOMEONE_ELSE =
  'manager|supervis|boss|approver|sponsor|assistant|report(s|ing) to|owner|ed by|vorgesetzt|responsable';

/** `UserName`, `user_name` and `User name:` all give `user name`. */
const wordsOf = (cell: string): string =>
  cell
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}@]+/gu, ' ')
    .trim();

function matcher(pattern: string): (cell?: string) => boolean {
  const expression = new RegExp(pattern);
  return (cell = '') => expression.test(wordsOf(cell));
}

/** The whole cell is a usual name for a column. */
export const isHeading = matcher(`^(${ADDRESS}|${USERNAME}|${OTHER})$`);

export const isUsernameHeading = matcher(`(^| )(${USERNAME})( |$)`);

export const isAboutSomeoneElse = matcher(SOMEONE_ELSE);
