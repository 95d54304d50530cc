import type { Finding } from '../findings/finding';

export function FindingList({ findings }: { findings: Finding[] }) {
  return (
    // An error among the events comes after the rest, and a screen reader should say it.
    <ul className="findings" aria-label="What may block a sign-in" aria-live="polite">
      {findings.map(({ tone, text, note, next }) => (
        <li key={text} className={`notice ${tone}`}>
          <strong>{text}</strong> {note && <span className="note">{note}</span>}
          <p>Next: {next}</p>
        </li>
      ))}
    </ul>
  );
}
