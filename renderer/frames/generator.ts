import { computed, effect, type ReadonlySignal } from '@lit-labs/preact-signals';
import type { Layout } from '../../app/layout/layout';
import { fullRequest } from '../../app/layout/request';
import { resolveLayout } from '../../app/layout/resolve';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import { server } from '../server/connection';
import type { LayoutEditor } from '../session/layout-editor';
import { toastError } from '../session/toasts';

/**
 * Makes the generator follow the chosen format and size. Any other edit, such as a stride, reads the same
 * bytes differently, so that the pattern shows what a wrong value looks like. `ready` is false in between.
 */
export function followGenerator(
  editor: LayoutEditor,
  info: ReadonlySignal<SourceInfo>,
): { ready: ReadonlySignal<boolean>; stop: () => void } {
  const subject = (layout: Layout): string =>
    JSON.stringify([layout.format.name, layout.width, layout.height]);
  const wanted = computed(() => editor.layout.value && subject(editor.layout.value));
  const ready = computed(() => wanted.value === subject(resolveLayout(info.value.layout)));
  const stop = effect(() => {
    const layout = editor.layout.peek();
    if (wanted.value && !ready.value && layout)
      server.command('openPattern', { layout: fullRequest(layout) }).catch(toastError);
  });
  return { ready, stop };
}
