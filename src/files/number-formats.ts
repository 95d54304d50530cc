import { format, getFormatInfo, isValidFormat } from 'numfmt';
import { readXml } from './xml.js';

/** The formats that a workbook names by number alone. Those that follow the reader's country are given in ISO form. */
const BUILT_IN: Record<string, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  14: 'yyyy-mm-dd',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'yyyy-mm-dd h:mm',
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
  // The dates and times of East Asian versions.
  ...Object.fromEntries([27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58].map((id) => [id, 'yyyy-mm-dd'])),
  32: 'h:mm',
  33: 'h:mm:ss',
};

/** From 1900 to 1904, where old workbooks for the Mac start their dates. */
const DAYS_TO_1904 = 1462;

/** Turns a stored number into the text that the sheet shows. */
export type Show = (value: string) => string;

/** Whole numbers keep every digit, since they may be usernames. Others keep the 15 that a spreadsheet has. */
export const showPlain: Show = (value) =>
  /^-?\d+$/.test(value) || Number.isNaN(Number(value))
    ? value
    : String(Number(Number(value).toPrecision(15)));

function showAs(code: string | undefined, startsIn1904: boolean): Show {
  if (!code || /^(general|@)$/i.test(code) || !isValidFormat(code)) return showPlain;
  const offset = startsIn1904 && /^date/.test(getFormatInfo(code).type) ? DAYS_TO_1904 : 0;
  // Formatting is slow, and a column's values often repeat.
  const shown = new Map<string, string>();
  return (value) => {
    if (Number.isNaN(Number(value))) return value;
    const text = shown.get(value) ?? format(code, Number(value) + offset, { overflow: value }).trim();
    if (shown.size < 10_000) shown.set(value, text);
    return text;
  };
}

/** How each of a workbook's styles shows a number. */
export function readNumberFormats(styles: Uint8Array | undefined, startsIn1904: boolean): Show[] {
  const codes = { ...BUILT_IN };
  const ids: string[] = [];
  let list: 'numFmts' | 'cellXfs' | undefined;
  const leave = () => {
    list = undefined;
  };
  readXml(styles, {
    open: {
      numFmts() {
        list = 'numFmts';
      },
      cellXfs() {
        list = 'cellXfs';
      },
      numFmt(attribute) {
        if (list === 'numFmts') codes[attribute('numFmtId')] = attribute('formatCode');
      },
      xf(attribute) {
        if (list === 'cellXfs') ids.push(attribute('numFmtId'));
      },
    },
    close: { numFmts: leave, cellXfs: leave },
  });
  const shows = new Map([...new Set(ids)].map((id) => [id, showAs(codes[id], startsIn1904)]));
  return ids.map((id) => shows.get(id) ?? showPlain);
}
