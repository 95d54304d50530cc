import { useMemo, useState } from 'react';
import { plural } from '../../../src/client/format';
import { choose, type PeopleList } from '../../../src/files/choose';
import { sheetOptions } from '../../../src/files/choose-sheet';
import { describePlan, describeWarnings } from '../../../src/files/describe';
import type { Choices } from '../../../src/files/question';
import type { PeopleFile } from '../../../src/files/table';
import { countPeople } from '../../../src/report/person';
import { ColumnSelect, HeaderInput, SheetSelect } from './choice-fields';
import { Preview } from './preview';

interface Props {
  file: PeopleFile;
  fileName: string | undefined;
  /** The report on screen is of this list, so its first rows need not be shown again. */
  hasRun: boolean;
  onStart(list: PeopleList): void;
}

/** What "Start" will do. */
function Plan({ list, fileName }: { list: PeopleList; fileName: string | undefined }) {
  const [plan, warnings] = useMemo(
    () => [describePlan(list, countPeople(list)), describeWarnings(list)] as const,
    [list],
  );
  return (
    <>
      <p className="plan">
        {plural(list.table.rows.length, 'row')} {fileName ? 'in ' : 'pasted'}
        <bdi>{fileName}</bdi>. {plan}
      </p>
      {warnings.length > 0 && (
        <div className="notice warning">
          {warnings.map((warning) => (
            <p key={warning}>{warning}</p>
          ))}
        </div>
      )}
    </>
  );
}

export function ColumnChoice({ file, fileName, hasRun, onStart }: Props) {
  const [choices, setChoices] = useState<Choices>({});
  const [started, setStarted] = useState<Choices>();
  const outcome = useMemo(() => choose(file, choices), [file, choices]);
  const list = 'list' in outcome ? outcome.list : undefined;
  const table = 'list' in outcome ? outcome.list.table : outcome.table;
  const column = list && (choices.column ?? list.column + 1);
  const sheets = sheetOptions(file.grids);
  const isOnScreen = hasRun && started === choices;

  function start() {
    setStarted(choices);
    if (list) onStart(list);
  }

  return (
    <>
      {'question' in outcome && (
        <p role="alert" className="notice warning">
          {outcome.question.message}
        </p>
      )}
      <div className="choice">
        {(sheets.length > 1 || !table) && (
          <SheetSelect
            options={sheets}
            value={table?.grid.name}
            onChoose={(sheet) => setChoices({ sheet })}
          />
        )}
        {table && (
          <>
            <ColumnSelect
              table={table}
              value={column}
              onChoose={(next) => setChoices({ ...choices, column: next })}
            />
            <HeaderInput
              value={table.headerRow}
              // The column stays, though its heading may no longer suggest it.
              onChoose={(headerRow) =>
                setChoices({ ...choices, headerRow, column: column ?? choices.column })
              }
            />
          </>
        )}
      </div>
      {table && !isOnScreen && <Preview table={table} column={list?.column} />}
      <div id="plan" aria-live="polite">
        {list && <Plan list={list} fileName={fileName} />}
      </div>
      <button
        type="button"
        className={isOnScreen ? 'start' : 'primary start'}
        aria-describedby="plan"
        disabled={!list}
        onClick={start}
      >
        Start
      </button>
    </>
  );
}
