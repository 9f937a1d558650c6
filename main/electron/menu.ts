import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import { messageOf } from '../../app/input-error';
import { MENUS, type Action } from '../../app/protocol/actions';
import { IPC } from '../../app/protocol/desktop';
import type { Workspace } from '../workspace/workspace';

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };
const IS_MAC = process.platform === 'darwin';

/** Builds the native menu, and again whenever the recent list changes. */
export function installMenu(window: BrowserWindow, workspace: Workspace): void {
  let listed: string | undefined;
  workspace.observe(({ recent }) => {
    if (listed === recent.join('\0')) return;
    listed = recent.join('\0');
    Menu.setApplicationMenu(Menu.buildFromTemplate(template(window, workspace, recent)));
  });
}

function template(
  window: BrowserWindow,
  workspace: Workspace,
  recent: readonly string[],
): MenuItemConstructorOptions[] {
  const items = (actions: Record<string, Action>): MenuItemConstructorOptions[] =>
    Object.entries(actions).flatMap(([id, action]) => [
      ...(action.separated ? [SEPARATOR] : []),
      actionItem(window, id, action),
    ]);
  const { File, ...others } = MENUS;
  const [open, ...restOfFile] = items(File);
  return [
    ...(IS_MAC ? [{ role: 'appMenu' as const }] : []),
    {
      label: '&File',
      submenu: [open, recentMenu(workspace, recent), ...restOfFile, SEPARATOR, { role: 'quit' }],
    },
    ...(IS_MAC ? [{ role: 'editMenu' as const }] : []),
    ...Object.entries(others).map(([title, actions]) => ({ label: `&${title}`, submenu: items(actions) })),
  ];
}

function actionItem(window: BrowserWindow, id: string, { label, keys }: Action): MenuItemConstructorOptions {
  // The page handles the keys, since it knows when the user is typing. macOS cannot show a key without taking it.
  const accelerator = IS_MAC ? undefined : keys?.[0];
  return {
    id,
    label,
    accelerator,
    registerAccelerator: false,
    click: () => window.webContents.send(IPC.action, id),
  };
}

function recentMenu(workspace: Workspace, recent: readonly string[]): MenuItemConstructorOptions {
  const entries = recent.map((location) => ({
    label: location.replaceAll('&', '&&'),
    click: () => workspace.openRecent(location).catch((error) => workspace.report(messageOf(error))),
  }));
  const clear = { label: 'Forget Recent Files and Their Layouts', click: () => workspace.clearRecent() };
  return {
    id: 'recent',
    label: 'Open Recent',
    enabled: recent.length > 0,
    submenu: [...entries, SEPARATOR, clear],
  };
}
