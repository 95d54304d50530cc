import type { KeyboardEvent, ReactNode } from 'react';

interface Props {
  panels: Record<string, ReactNode>;
  open: number;
  onOpen(index: number): void;
}

/** Every panel stays alive while it is hidden, so a report goes on while someone is looked up. */
export function Tabs({ panels, open, onOpen }: Props) {
  const names = Object.keys(panels);

  function move({ key, currentTarget }: KeyboardEvent) {
    const to = { ArrowLeft: open - 1, ArrowRight: open + 1, Home: 0, End: -1 }[key];
    if (to === undefined) return;
    const index = (to + names.length) % names.length;
    onOpen(index);
    (currentTarget.children[index] as HTMLElement).focus();
  }

  return (
    <>
      <div role="tablist" aria-label="Tasks" onKeyDown={move}>
        {names.map((name, index) => (
          <button
            key={name}
            type="button"
            role="tab"
            id={`tab-${index}`}
            aria-controls={`panel-${index}`}
            aria-selected={index === open}
            tabIndex={index === open ? 0 : -1}
            onClick={() => onOpen(index)}
          >
            {name}
          </button>
        ))}
      </div>
      {names.map((name, index) => (
        <div
          key={name}
          role="tabpanel"
          id={`panel-${index}`}
          aria-labelledby={`tab-${index}`}
          hidden={index !== open}
        >
          {panels[name]}
        </div>
      ))}
    </>
  );
}
