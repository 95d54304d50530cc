interface Props {
  text: string | null | undefined;
  isUnreadable: boolean;
  /** What to say where RSA sent no value. */
  missing?: string;
}

/** One value from RSA, or the reason why there is none. */
export function Value({ text, isUnreadable, missing = 'Not recorded' }: Props) {
  // Users choose their devices' names. React shows them as text; never pass one on as HTML.
  if (text) return <bdi>{text}</bdi>;
  return isUnreadable ? (
    <span className="unreadable">Could not be read</span>
  ) : (
    <span className="muted">{missing}</span>
  );
}
