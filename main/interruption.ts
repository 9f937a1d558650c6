export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * If a signal comes during `work`, clears up and dies of it, which lets a shell's loop stop too. `clearUp` may not
 * wait for anything, so that neither a stalled source nor a second Ctrl-C can cut it short.
 */
export async function clearingUpOnStop<T>(clearUp: () => void, work: () => Promise<T>): Promise<T> {
  const stopListening = (): void => STOP_SIGNALS.forEach((signal) => process.off(signal, die));
  const die = (signal: NodeJS.Signals): void => {
    clearUp();
    stopListening();
    process.kill(process.pid, signal);
  };
  for (const signal of STOP_SIGNALS) process.on(signal, die);
  return work().finally(stopListening);
}
