const MAX_LENGTH = 80;

/** A file's text on one short line, without the characters that would steer a terminal or turn the text around. */
export function excerpt(text = ''): string {
  const line = text.replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ').trim();
  return line.length > MAX_LENGTH ? `${line.slice(0, MAX_LENGTH)}…` : line;
}

export const quote = (text = ''): string => `“${excerpt(text)}”`;
