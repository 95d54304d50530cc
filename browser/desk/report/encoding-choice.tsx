/** The common code pages, by the labels of `TextDecoder`. */
const ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-1258': 'Vietnamese',
  'windows-874': 'Thai',
  macintosh: 'Western European, on an old Mac',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

export function EncodingChoice({
  encoding,
  onChoose,
}: {
  encoding: string;
  onChoose(encoding: string): void;
}) {
  return (
    <div className="choice">
      <label htmlFor="encoding">Encoding</label>
      <select
        id="encoding"
        aria-describedby="encoding-hint"
        value={encoding}
        onChange={({ target }) => onChoose(target.value)}
      >
        {Object.entries(ENCODINGS).map(([label, name]) => (
          <option key={label} value={label}>
            {name} ({label})
          </option>
        ))}
      </select>
      <span id="encoding-hint" className="muted">
        The file does not say. If letters look wrong below, choose another.
      </span>
    </div>
  );
}
