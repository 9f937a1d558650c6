import { effect } from '@lit-labs/preact-signals';
import { server } from '../server/connection';
import { NewestWins } from '../workers/newest-wins';
import type { LayoutEditor } from './layout-editor';
import { toastError } from './toasts';

const PAUSE_MILLISECONDS = 300;

/** Tells the main process of each possible layout that the user arrives at, a few times a second at most. */
export function rememberEdits(editor: LayoutEditor, source: number): () => void {
  const sends = new NewestWins(toastError);
  let last = editor.current.peek();
  return effect(() => {
    const edit = editor.current.value;
    // What detection found is not the user's word, and is worked out afresh from the next contents.
    if (edit === last || editor.error.peek() || (edit.origin === 'detection' && last.origin !== 'edited'))
      return;
    last = edit;
    sends.submit(async () => {
      await server.command('rememberLayout', { source, layout: edit.request });
      await new Promise((resume) => setTimeout(resume, PAUSE_MILLISECONDS));
    });
  });
}
