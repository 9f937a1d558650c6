/** The page's copy of the main process's workspace, with an Inspection for each open source. */
import { batch, computed, effect, signal, untracked } from '@lit-labs/preact-signals';
import { messageOf } from '../../app/input-error';
import type { CommandArguments, CommandName } from '../../app/protocol/commands';
import type { Preferences } from '../../app/protocol/values';
import type { ServerEvent, WorkspaceState } from '../../app/protocol/workspace-state';
import { followEvents, server } from '../server/connection';
import { keepSpellingOf } from '../widgets/sentence';
import { Inspection } from './inspection';
import { toast, toastError } from './toasts';

export const workspace = signal<WorkspaceState | undefined>(undefined);
export const inspections = signal<readonly Inspection[]>([]);
export const active = computed(() =>
  inspections.value.find(({ info }) => info.peek().id === workspace.value?.active),
);
/** Why the main process cannot be reached. */
export const disconnection = signal<string | undefined>(undefined);
/** The page owns these once it has loaded them, so a pane does not wait for the disk while it is dragged. */
export const preferences = signal<Preferences>({});

/** From 0 to 1. */
export const exportProgress = signal(0);

export function startSession(): void {
  followEvents(onEvent).catch((error) => (disconnection.value = messageOf(error)));
  effect(() => {
    const inspection = active.value;
    return inspection && untracked(() => inspection.run());
  });
  effect(() => {
    const name = active.value?.info.value.name;
    document.title = name ? `${name} – Stridescope` : 'Stridescope';
  });
}

/** Sends a command whose result arrives as a new state. A failure is shown as a toast. */
export function send<Name extends CommandName>(name: Name, args: CommandArguments<Name>): void {
  server.command(name, args).catch(toastError);
}

export function setPreferences(changes: Preferences, { save = true } = {}): void {
  preferences.value = { ...preferences.peek(), ...changes };
  if (save) send('setPreferences', changes);
}

function onEvent(event: ServerEvent): void {
  if (event.type === 'problem') return toast(event.message, 'error');
  if (event.type === 'export-progress') exportProgress.value = event.done / event.total;
  else if (event.type === 'live') inspectionOf(event.source)?.live?.state.hear(event.event);
  else adopt(event.state);
}

function adopt(state: WorkspaceState): void {
  keepSpellingOf(
    state.sources.flatMap(({ name, storage }) => [name, ...storage.files.map((file) => file.name)]),
  );
  batch(() => {
    if (!workspace.peek()) preferences.value = state.preferences;
    workspace.value = state;
    for (const { info, detective } of inspections.peek())
      if (!state.sources.some(({ id }) => id === info.peek().id)) detective.close();
    inspections.value = state.sources.map((info) => {
      const known = inspectionOf(info.id);
      known?.update(info);
      return known ?? new Inspection(info);
    });
  });
}

function inspectionOf(source: number): Inspection | undefined {
  return inspections.peek().find(({ info }) => info.peek().id === source);
}
