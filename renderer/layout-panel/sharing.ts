/** Taking a layout out of the window. */
import { layoutFlags } from '../../app/layout/flags';
import { fullRequest } from '../../app/layout/request';
import { shellCommand } from '../../app/text/shell';
import { server } from '../server/connection';
import type { Inspection } from '../session/inspection';
import { copyText, toast, toastError } from '../session/toasts';

export async function copyCommandLine({ info, editor, isGenerator }: Inspection): Promise<void> {
  const [{ name, location, lasting, planeFiles }, layout] = [info.value, editor.layout.value];
  if (!layout) return;
  // A browser's copy has a temporary path, so the user's own file goes by its name.
  const source = lasting || isGenerator || info.value.live ? location : `./${name}`;
  const planes = planeFiles.flatMap((file) => ['--plane', file]);
  await copyText(
    shellCommand(['stridescope', source, ...planes, ...layoutFlags(layout, editor.everSet)]),
    'the command line',
  );
}

export async function saveSidecar({ info, editor }: Inspection): Promise<void> {
  const layout = editor.layout.value;
  if (!layout) return;
  await server
    .command('saveSidecar', { source: info.value.id, layout: fullRequest(layout) })
    .then(({ path }) => toast(`Saved ${path}`), toastError);
}
