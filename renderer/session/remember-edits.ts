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
  let isUsers = last.origin === 'edited';
  return effect(() => {
    const edit = editor.current.value;
    if (edit === last || editor.error.peek()) return;
    last = edit;
    // Once the user has had a say, a detected layout must replace theirs in the next run too.
    isUsers ||= edit.origin !== 'detection';
    const remembered = { source, layout: edit.request, isDetected: !isUsers };
    sends.submit(async () => {
      await server.command('rememberLayout', remembered);
      await new Promise((resume) => setTimeout(resume, PAUSE_MILLISECONDS));
    });
  });
}
