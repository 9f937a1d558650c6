import { ROUTES } from '../../app/protocol/routes';
import type { ServerEvent } from '../../app/protocol/workspace-state';
import { Server } from './requests';

/** The token arrives in the address. It is moved out of sight, to where a reload still finds it. */
function takeToken(): string {
  const given = new URLSearchParams(location.hash.slice(1)).get('token');
  if (given) {
    sessionStorage.setItem('token', given);
    history.replaceState(null, '', location.pathname);
  }
  return sessionStorage.getItem('token') ?? '';
}

export const server = new Server(takeToken());

/** Passes on the server's events. It ends only by throwing, when the server has gone. */
export async function followEvents(onEvent: (event: ServerEvent) => void): Promise<never> {
  const { body } = await server.fetch(ROUTES.events);
  const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
  let pending = '';
  for (;;) {
    const chunk = await reader?.read().catch(() => undefined);
    if (!chunk || chunk.done) throw new Error('Stridescope is no longer running');
    const lines = (pending + chunk.value).split('\n');
    pending = lines.pop() ?? '';
    for (const line of lines) onEvent(JSON.parse(line));
  }
}
