// What people call their columns, in the languages that we know of. For any other heading, the reader asks.
import { holdsUsername, isFormula, mentionsAddress } from './names.js';

const WHOSE = '(work|business|company|corporate|primary|user|employee|member)';
const ADDRESS = [
  `(${WHOSE} )?e? ?mail(s| ?address(es)?)?( ${WHOSE})*`,
  'primary ?smtp ?address|user ?principal ?name|upn',
  'e? ?mail ?adres(se)?|e ?post(adresse?)?|adresse (e ?mail|électronique)|courriel|correo( electrónico)?',
  'メール(アドレス)?|邮箱|이메일',
].join('|');
const USERNAME = [
  '(user )?user ?(names?|ids?)|(user )?log ?[io]n( ?(names?|ids?)|s)?|s ?am ?account ?name|account ?names?|uid',
  'benutzer(name)?|gebruikersnaam|identifiant|nom d utilisateur|(nombre de )?usuario',
].join('|');
const OTHER =
  '((first|last|full|display) )?names?|(employee )?ids?|users?|persons?|people|accounts|employees?|members|recipients|department|address(es)?|adresse';

/** `UserName`, `user_name`, `User name:` and `User name [Required]` all give `user name`. */
const wordsOf = (cell: string): string =>
  cell
    .slice(0, 200)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}@]+/gu, ' ')
    .trim()
    .replace(/ required$/, '');

function matcher(...patterns: string[]): (cell?: string) => boolean {
  const expression = new RegExp(`^(${patterns.join('|')})$`);
  return (cell = '') => expression.test(wordsOf(cell));
}

export const isAddressHeading = matcher(ADDRESS);

/** The whole cell is a usual heading for a person's own address or username. */
export const isNameHeading = matcher(ADDRESS, USERNAME);

/** Whether a cell bears out such a heading. "User name" may stand above "Ann Lee", and "Email" may itself be a value. */
export function fitsHeading(cell: string | undefined, heading: string | undefined): boolean {
  return mentionsAddress(cell) || isFormula(cell) || (holdsUsername(cell) && !isAddressHeading(heading));
}

/** The whole cell is a usual heading of any kind. */
export const isHeading = matcher(ADDRESS, USERNAME, OTHER);
