import { server } from '../server/connection';
import type { Inspection } from '../session/inspection';
import { send } from '../session/session';
import { toast, toastError } from '../session/toasts';

/** Saves the frame that is on show at this moment, however long the dialog takes. */
export async function snapshot({ info, live }: Inspection): Promise<void> {
  const number = live?.buffer.value?.facts.number;
  if (!live || number === undefined) return;
  const wasPlaying = live.playback.playing.value;
  const source = info.value.id;
  try {
    live.playback.show(number);
    const { path } = await server.command('snapshot', { source, number });
    if (path) toast(`Saved ${path}`);
  } catch (error) {
    toastError(error);
  }
  if (wasPlaying) send('setPausing', { source, paused: false });
}

export function toggleRecording({ info, live }: Inspection): void {
  if (live)
    send(live.state.latest('recording')?.recording.active ? 'stopRecording' : 'startRecording', {
      source: info.value.id,
    });
}
