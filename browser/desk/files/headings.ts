// What people call their columns, in the languages that we know of. For any other, the page asks.

const ADDRESS =
  'e? ?mail(s| ?address(es)?| ?adresse?)?|address(es)?|adresse|courriel|correo|upn|user principal name';
const USERNAME =
  'user ?(names?|ids?)|(log ?[io]n|account|sam ?account) ?names?|log ?[io]ns?|uid|benutzer(name)?|identifiant|usuario';
const PERSON = 'users?|persons?|people|accounts?|names?|ids?|employees?|staff|members?|recipients?';
const OTHER = 'department|dept|title|status|office|location|phone|date|abteilung|nom';
const SOMEONE_ELSE =
  /manager|supervis|boss|approver|sponsor|assistant|reports to|owner|vorgesetzt|responsable/;

/** `UserName`, `user_name` and `User name:` all give `user name`. */
const wordsOf = (cell: string): string =>
  cell
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}.@]+/gu, ' ')
    .trim();

function matcher(pattern: string): (cell?: string) => boolean {
  const expression = new RegExp(pattern);
  return (cell = '') => expression.test(wordsOf(cell));
}

/** The whole cell is a name for a column of people. */
export const isPersonHeading = matcher(`^(${ADDRESS}|${USERNAME}|${PERSON})$`);

/** Some word of the cell is usual in a header. */
export const hasHeadingWord = matcher(`(^| )(${ADDRESS}|${USERNAME}|${PERSON}|${OTHER})( |$)`);

export const isUsernameHeading = matcher(`(^| )(${USERNAME})( |$)|^(users?|persons?)$`);

export const isAboutSomeoneElse = (heading = ''): boolean => SOMEONE_ELSE.test(wordsOf(heading));
