import { useGraphiQL } from '@graphiql/react';
import { useEffect, useRef } from 'react';

/** Gives a tab that has no headers those that were last written, which stay in memory. */
export function CarryHeaders(): null {
  const editor = useGraphiQL((state) => state.headerEditor);
  const tab = useGraphiQL((state) => state.tabs[state.activeTabIndex]?.id);
  const written = useRef('');

  useEffect(() => {
    const listener = editor?.onDidChangeModelContent(({ isFlush }) => {
      // A flush is GraphiQL putting in another tab's text.
      if (!isFlush) written.current = editor.getValue();
    });
    return () => listener?.dispose();
  }, [editor]);

  useEffect(() => {
    if (tab && written.current && editor?.getValue().trim() === '') editor.setValue(written.current);
  }, [editor, tab]);

  return null;
}
