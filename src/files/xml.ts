/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen';
import { unicodeEncodingOf } from './decode.js';

/** A sheet's XML may be hundreds of megabytes, so it is never one string. */
const CHUNK_BYTES = 2 ** 16;

/** Gives the value of an attribute, or '' if there is none. */
export type Attribute = (name: string) => string;

/** What to do at the start and the end of an element, by its name without a prefix. */
export interface Handlers {
  open?: Record<string, (attribute: Attribute) => void>;
  /** It is given the text since the last start tag. */
  close?: Record<string, (text: string) => void>;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(':') + 1);

/** A slice of a string keeps all of that string in memory, which for a sheet would be all of its XML. */
const copyOf = (text: string): string => ` ${text}`.slice(1);

export const isTrue = (value: string): boolean => value === '1' || value === 'true';

export function readXml(bytes: Uint8Array | undefined, handlers: Handlers): void {
  if (!bytes?.length) return;
  const [open, close] = [
    new Map(Object.entries(handlers.open ?? {})),
    new Map(Object.entries(handlers.close ?? {})),
  ];
  let text = '';
  const parser = new Parser()
    .on('openTag', (name, getAttributes, decode) => {
      text = '';
      open.get(withoutPrefix(name))?.((wanted) => {
        const attributes = getAttributes();
        // Writers choose their own prefix for `r:id`.
        const key = wanted === 'r:id' ? Object.keys(attributes).find((one) => one.endsWith(':id')) : wanted;
        return decode(attributes[key ?? ''] ?? '');
      });
    })
    .on('text', (more, decode) => {
      text += decode(more);
    })
    .on('cdata', (more) => {
      text += more;
    })
    .on('closeTag', (name) => close.get(withoutPrefix(name))?.(copyOf(text)));

  const decoder = new TextDecoder(unicodeEncodingOf(bytes));
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
    parser.write(decoder.decode(bytes.subarray(start, start + CHUNK_BYTES), { stream: true }));
  parser.end();
}
