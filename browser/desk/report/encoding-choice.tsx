import { ENCODINGS } from '../../../src/files/encodings';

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
        {ENCODINGS.map(({ value, hint }) => (
          <option key={value} value={value}>
            {hint} ({value})
          </option>
        ))}
      </select>
      <span id="encoding-hint" className="muted">
        The file does not say. If letters look wrong below, choose another.
      </span>
    </div>
  );
}
