import { type Handlers, readXml } from './xml.js';

/** Collects a text from its runs, without the phonetic guides of Japanese. A line break is written as `_x000D_`. */
export function createText() {
  let text = '';
  let beforePhonetic = '';
  return {
    open: {
      rPh() {
        beforePhonetic = text;
      },
    },
    close: {
      t(run: string) {
        text += run;
      },
      rPh() {
        text = beforePhonetic;
      },
    },
    take(): string {
      if (text === '') return '';
      const whole = text.replace(/_x([\da-fA-F]{4})_/g, (_, code) =>
        String.fromCharCode(Number.parseInt(code, 16)),
      );
      text = '';
      return whole;
    },
  } satisfies Handlers & { take(): string };
}

export function readSharedStrings(xml: Uint8Array | undefined): string[] {
  const strings: string[] = [];
  const text = createText();
  readXml(xml, { open: text.open, close: { ...text.close, si: () => strings.push(text.take()) } });
  return strings;
}
