import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import {
  Cable,
  Clapperboard,
  FileImage,
  Folder,
  History,
  Network,
  Video,
  VideoOff,
  X,
  type IconNode,
} from 'lucide';
import { parsePlace } from '../../app/live/location';
import { PATTERN_LOCATION } from '../../app/pattern/generator';
import type { MachineInfo, SourceInfo } from '../../app/protocol/workspace-state';
import { openPattern } from '../session/opening';
import { send, workspace } from '../session/session';
import { actionTooltip, runAction } from '../shell/actions';
import { controls } from '../theme/controls';
import { button, icon } from '../widgets/parts';
import { sentence } from '../widgets/sentence';
import { View } from '../widgets/view';
import { lastPart, tellingFolder } from './namesakes';

interface Entry {
  readonly icon: IconNode;
  readonly name: string;
  readonly detail?: string;
  readonly tooltip: string;
  readonly isCurrent?: boolean;
  readonly open: () => void;
  readonly close?: () => void;
}

const PATTERN = {
  icon: Clapperboard,
  name: 'Test pattern',
  detail: 'Generator',
  tooltip: 'Frames made up by Stridescope (Ctrl+T)',
};

@customElement('ss-source-list')
export class SourceList extends View {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        padding: 0 6px 8px;
        overflow: hidden auto;
      }
      h2 {
        padding: 12px 6px 6px;
      }
      .entry {
        display: flex;
        align-items: center;
        border-radius: var(--radius);
      }
      .entry:hover,
      .entry.current {
        background: var(--hover);
      }
      .entry > .open {
        flex: 1;
        justify-content: flex-start;
        gap: 8px;
        height: auto;
        min-width: 0;
        padding: 5px 6px;
        background: none;
        text-align: left;
      }
      .open > .icon {
        color: var(--muted);
      }
      .current .open > .icon {
        color: var(--accent);
      }
      .open .clip {
        display: block;
      }
      .remark {
        padding: 0 6px 4px;
        font-size: 11px;
        overflow-wrap: anywhere;
        user-select: text;
      }
      .detail {
        color: var(--muted);
        font-size: 11px;
      }
      .entry:not(:hover, :focus-within) > .bare {
        width: 0;
        min-width: 0;
        overflow: hidden;
      }
    `,
  ];

  override render(): TemplateResult {
    const { sources = [], recent = [], machines = [], active } = workspace.value ?? {};
    const isOpen = (location: string): boolean => sources.some((source) => source.location === location);
    const closed = recent.filter((location) => !isOpen(location));
    const listed = [...sources.map(({ location }) => location), ...closed];
    const board = {
      icon: Network,
      name: 'On a board…',
      tooltip: actionTooltip('openRemote'),
      open: () => runAction('openRemote'),
    };
    return html`
      <nav aria-label="Sources">
        <h2>Sources</h2>
        ${sources.map((source) => renderEntry(sourceEntry(source, source.id === active, listed)))}
        ${isOpen(PATTERN_LOCATION) ? nothing : renderEntry({ ...PATTERN, open: openPattern })}
      </nav>
      <nav aria-label="Cameras">
        <h2>Cameras</h2>
        ${machines.map((machine) => renderMachine(machine, isOpen))} ${renderEntry(board)}
      </nav>
      <nav aria-label="Recent" ?hidden=${closed.length === 0}>
        <h2>Recent</h2>
        ${closed.map((location) => renderEntry(recentEntry(location, listed)))}
      </nav>
    `;
  }
}

function sourceEntry(
  { id: source, name, location, lasting, storage, live }: SourceInfo,
  isCurrent: boolean,
  listed: readonly string[],
): Entry {
  const actions = {
    isCurrent,
    open: () => send('activate', { source }),
    close: () => send('close', { source }),
  };
  if (location === PATTERN_LOCATION) return { ...PATTERN, ...actions };
  if (live === 'pipe') return { icon: Cable, name, detail: 'Live pipe', tooltip: name, ...actions };
  if (live)
    return {
      icon: Video,
      name: lastPart(name),
      detail: machineName(location) || 'Live camera',
      tooltip: name,
      ...actions,
    };
  const size = roughSize(storage.files.reduce((sum, file) => sum + file.size, 0));
  const detail = [
    storage.files.length > 1 && `${storage.files.length} files`,
    size,
    machineName(location) || (lasting ? whichOne(location, listed) : 'a copy'),
  ]
    .filter(Boolean)
    .join(', ');
  return {
    icon: storage.framing.kind === 'file-per-frame' ? Folder : FileImage,
    name,
    detail,
    tooltip: lasting ? location : name,
    ...actions,
  };
}

function recentEntry(location: string, listed: readonly string[]): Entry {
  return {
    icon: History,
    name: lastPart(location),
    detail: machineName(location) || whichOne(location, listed),
    tooltip: location,
    open: () => send('openRecent', { location }),
  };
}

function whichOne(location: string, listed: readonly string[]): string | undefined {
  const folder = tellingFolder(location, listed);
  return folder && `in ${folder}`;
}

function renderMachine(
  { address, devices, problem }: MachineInfo,
  isOpen: (location: string) => boolean,
): unknown {
  const where = machineName(address);
  const remark = (text: string): TemplateResult => html`<p class="remark muted">${text}</p>`;
  if (problem) return remark(sentence(problem));
  if (!devices) return remark(where && `Looking ${where}…`);
  if (devices.length === 0) return remark(`None ${where || 'on this machine'}`);
  return devices
    .filter(({ location }) => !isOpen(location))
    .map(({ name, path, location, problem }) =>
      renderEntry({
        icon: problem ? VideoOff : Video,
        name: name || path,
        detail: `${lastPart(path)} ${where}`,
        tooltip: problem ?? `Open ${location}`,
        open: () => send('openCamera', { location }),
      }),
    );
}

/** Such as "on board"; empty for this machine. */
function machineName(location: string): string {
  const { machine } = parsePlace(location);
  if (machine.kind === 'local') return '';
  return machine.kind === 'ssh' ? `on ${machine.host}` : 'through --via';
}

/** An entry that is opened leaves its list. The keyboard's focus must not stay behind, on the one that takes its place. */
function renderEntry(entry: Entry): unknown {
  return keyed(entry.tooltip, renderButtons(entry));
}

function renderButtons(entry: Entry): TemplateResult {
  return html`<div class="entry ${entry.isCurrent ? 'current' : ''}">
    <button class="open" title=${entry.tooltip} aria-current=${entry.isCurrent ?? false} @click=${entry.open}>
      ${icon(entry.icon)}
      <span class="grow"
        ><span class="clip">${entry.name}</span
        >${entry.detail && html`<span class="clip detail">${entry.detail}</span>`}</span
      >
    </button>
    ${entry.close && button({ icon: X, label: `Close ${entry.name}`, onClick: entry.close })}
  </div>`;
}

function roughSize(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return power === 0 ? `${bytes} bytes` : `${(bytes / 1024 ** power).toFixed(1)} ${' KMGT'[power]}iB`;
}
