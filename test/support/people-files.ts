import { workbook } from '../../bench/harness/workbook.js';

export const PEOPLE = ['ann@example.com', 'andré@example.com', "bo.o'roy@example.com"];

const [ANN, ANDRE, BO] = PEOPLE;
const ROWS = [
  ['Name', 'Email', 'Share'],
  ['Lee, Ann', ANN, '1,5'],
  ['André\nNoël', ANDRE, '2,5'],
  ['Bo "B" Roy', BO, '3'],
];

const quoted = (cell) => `"${cell.replaceAll('"', '""')}"`;
function table(separator, end = '\r\n', quoteAll = false) {
  const write = (cell) => (quoteAll || cell.includes(separator) || /["\n]/.test(cell) ? quoted(cell) : cell);
  return ROWS.map((row) => row.map(write).join(separator) + end).join('');
}
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const column = (cells) => workbook({ Staff: [['Email'], ...cells.map((cell) => [cell])] });

/** One list of three people, as it is really saved. */
export const FORMS = {
  'a clean list': PEOPLE.join('\n'),
  "Excel's CSV UTF-8": `\ufeff${table(',')},,\r\n,,\r\n`,
  "Excel's plain CSV": Buffer.from(table(','), 'latin1'),
  'CSV with semicolons': Buffer.from(table(';'), 'latin1'),
  'CSV that names its separator': `sep=;\r\n${table(';')}`,
  "an old Mac's CSV": table(',', '\r'),
  'CSV with mixed line ends': `Email\r\n${ANN}\n${ANDRE}\r${BO}`,
  'CSV with a title and a total': `Staff list,,\nExported by:,it@example.com,\n\n${table(',')}Total,3,\n`,
  'two CSV files joined': `\ufeffid,mail\n1,${ANN}\n\ufeffid,mail\n2,${ANDRE}\n3,${BO}\n`,
  'CSV with a header in another language': `番号,メール\n${PEOPLE.map((address) => `1,${address}`).join('\n')}`,
  "Excel's Unicode text": utf16(table('\t')),
  'UTF-16 with the high byte first': utf16(table('\t')).swap16(),
  'UTF-16 with no byte-order mark': Buffer.from(table('\t'), 'utf16le'),
  "PowerShell's >": utf16(`\r\nMail      \r\n----      \r\n${PEOPLE.join('  \r\n')}\r\n\r\n`),
  "PowerShell's table": `Name     Mail\n----     ----\n${PEOPLE.map((address) => `Lee, Ann ${address}`).join('\n')}`,
  "PowerShell's Export-Csv": `#TYPE Selected.Microsoft.ActiveDirectory.Management.ADUser\r\n${table(',', '\r\n', true)}`,
  'xlsx with a title above the header': workbook({ Staff: [['Staff, May'], [], [], ...ROWS] }),
  'xlsx that starts in another column': workbook({ Staff: ROWS.map((row) => [null, null, ...row]) }),
  'xlsx with a link, rich text and a formula': column([
    { link: 'mailto:earlier@example.com', text: ANN },
    { rich: ['andré', '@example.com'] },
    { formula: 'LOWER(B4)', text: BO },
  ]),
  'xlsx whose links show names': column([
    { link: `mailto:${ANN}?subject=Hello`, text: 'Ann Lee' },
    { formula: `HYPERLINK("mailto:${ANDRE}","André")`, text: 'André' },
    { link: `mailto:${BO}`, text: 'Bo' },
  ]),
  'xlsx with an empty sheet': workbook({ Empty: [], Staff: ROWS }),
  'a To line': `Lee, Ann <${ANN}>; "Noël, André" <${ANDRE}>; mailto:${BO}`,
  'a To line with commas, wrapped': `To: "Lee, Ann" <${ANN}>, André <${ANDRE}>,\n '${BO}'`,
  'a display name on each line': `Lee, Ann <${ANN}>\n"Noël, André" <${ANDRE}>\nBo <${BO}>\n`,
  'display names under a header': `Email\nLee, Ann <${ANN}>\nNoël, André <${ANDRE}>\nRoy, Bo <${BO}>\n`,
  'a To line between a title and a total': `People:\nAnn Lee <${ANN}> André <${ANDRE}>; Roy, Bo <${BO}>\nTotal: 3`,
  'names beside the addresses': `${ANN} - Ann Lee\nAndré: ${ANDRE}\nBo Roy (${BO})`,
  'one line with commas': `${PEOPLE.join(', ')}\n`,
  'one line with spaces': PEOPLE.join(' '),
  'a wrapped line with commas': `${ANN}, ${ANDRE},\n${BO}`,
  'unseen characters around names': ` ${ANN}\u00a0\n\n\u200b${ANDRE.normalize('NFD')}\u200e\n \n\u202a${BO} \n`,
  'a list with bullets': `People to check:\n- ${ANN}\n• ${ANDRE}\n3. ${BO}.`,
  'a list from a word processor': PEOPLE.join('\n').replace("'", '’'),
  'a list with a total': `${PEOPLE.join('\n')}\n\nTotal: 3\n`,
  'a list under a heading that we do not know': `Электронная почта\n${PEOPLE.join('\n')}`,
};
