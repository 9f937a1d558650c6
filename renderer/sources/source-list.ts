import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement } from 'lit/decorators.js';
import { Clapperboard, FileImage, Folder, History, X, type IconNode } from 'lucide';
import { PATTERN_LOCATION } from '../../app/pattern/generator';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import { openPattern } from '../session/opening';
import { send, workspace } from '../session/session';
import { controls } from '../theme/controls';
import { button, icon } from '../widgets/parts';
import { View } from '../widgets/view';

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
    const { sources = [], recent = [], active } = workspace.value ?? {};
    const isOpen = (location: string): boolean => sources.some((source) => source.location === location);
    const closed = recent.filter((location) => !isOpen(location));
    return html`
      <nav aria-label="Sources">
        <h2>Sources</h2>
        ${sources.map((source) => renderEntry(sourceEntry(source, source.id === active)))}
        ${isOpen(PATTERN_LOCATION) ? nothing : renderEntry({ ...PATTERN, open: openPattern })}
      </nav>
      <nav aria-label="Recent" ?hidden=${closed.length === 0}>
        <h2>Recent</h2>
        ${closed.map((location) =>
          renderEntry({
            icon: History,
            name: location.split(/[/\\]/).at(-1) ?? location,
            tooltip: location,
            open: () => send('openRecent', { location }),
          }),
        )}
      </nav>
    `;
  }
}

function sourceEntry(
  { id: source, name, location, lasting, storage }: SourceInfo,
  isCurrent: boolean,
): Entry {
  const actions = {
    isCurrent,
    open: () => send('activate', { source }),
    close: () => send('close', { source }),
  };
  if (location === PATTERN_LOCATION) return { ...PATTERN, ...actions };
  const size = roughSize(storage.files.reduce((sum, file) => sum + file.size, 0));
  const detail = [storage.files.length > 1 && `${storage.files.length} files`, size, !lasting && 'a copy']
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

function renderEntry(entry: Entry): TemplateResult {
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
