import type { Fault } from '../../app/live/fault';

const MAX_RESTARTS = 3;
const FIRST_RESTART_MILLISECONDS = 200;
const WAIT_MILLISECONDS = 1000;
/** Enough for a board to reboot. */
const MAX_RECONNECTIONS = 20;
const RECONNECT_MILLISECONDS = 3000;

/** Decides whether, and when, a camera is tried again after a fault. */
export class Recovery {
  private restarts = 0;
  private reconnections = 0;
  /** The helper died and no other has started since. */
  isDisconnected = false;

  /** The stream has run well, or the user has asked for a fresh try. */
  reset(): void {
    this.restarts = this.reconnections = 0;
  }

  /** Milliseconds until the next try, or nothing if there is to be none. */
  delayAfter({ code, recovery }: Fault): number | undefined {
    if (code === 'helper-died') this.isDisconnected = true;
    else if (this.isDisconnected)
      return this.reconnections++ < MAX_RECONNECTIONS ? RECONNECT_MILLISECONDS : undefined;
    if (code === 'source-change') return FIRST_RESTART_MILLISECONDS;
    if (recovery === 'wait') return WAIT_MILLISECONDS;
    if (recovery === 'manual' || this.restarts === MAX_RESTARTS) return undefined;
    return FIRST_RESTART_MILLISECONDS * 2 ** this.restarts++;
  }
}
