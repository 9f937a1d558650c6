/** The page's commands that write files. It never names where: a dialog or the source's own place does. */
import { basename, dirname, join, parse } from 'node:path';
import { isPictureType } from '../../app/export/request';
import { InputError } from '../../app/input-error';
import { resolveLayout } from '../../app/layout/resolve';
import { isRemoteLocation } from '../../app/live/location';
import type { ExportChoice } from '../../app/protocol/values';
import type { SourceInfo } from '../../app/protocol/workspace-state';
import type { Dump } from '../../app/storage/dump';
import { exportFrames, type ExportResult } from '../convert/export-frames';
import { saveSidecar } from '../sources/save-sidecar';
import type { Handlers, Services } from './handlers';

export function outputHandlers({
  workspace,
  transfers,
  host,
}: Services): Handlers<'saveSidecar' | 'exportFrames'> {
  return {
    async saveSidecar({ source, layout }) {
      const opened = workspace.source(source);
      const { name, location, lasting, suggestions } = opened.info;
      if (!lasting)
        throw new InputError(`${name} is not a file on this machine, so there is no place beside it`);
      const path = await saveSidecar(location, resolveLayout(layout), suggestions);
      workspace.forgetLayout(source);
      return { path };
    },

    async exportFrames({ source, layout, display, choice }, signal) {
      const opened = workspace.source(source);
      const suggested = suggestedPath(opened.info, choice);
      if (!host && basename(suggested).includes('#'))
        throw new InputError(
          'a browser saves one file at a time; export Y4M, or use stridescope convert for numbered pictures',
        );
      const output = host
        ? await host.chooseOutput(suggested)
        : join(await transfers.newFolder(), basename(suggested));
      if (!output) return { files: [], notes: [] };
      const write = (dump: Dump, frames: ExportChoice['frames']): Promise<ExportResult> =>
        exportFrames({
          // No export may replace any file that is open, not only its own source.
          source: { dump, paths: workspace.paths, suggestions: opened.info.suggestions },
          layout: resolveLayout(layout),
          display,
          request: { ...choice, frames, output },
          onProgress: (done, total) => workspace.tell({ type: 'export-progress', done, total }),
          signal,
          inBackground: true,
        });
      const { files, notes } = await opened.withFrames(choice.frames, write);
      return host
        ? { files, notes }
        : { files: [basename(files[0])], notes, download: transfers.offer(files[0]) };
    },
  };
}

function suggestedPath({ name, location, lasting }: SourceInfo, { type, frames, to }: ExportChoice): string {
  const stem = parse(name).name.replace(/[#:]/g, '');
  const number = frames.last > frames.first ? '####' : String(frames.first);
  const file = isPictureType(type)
    ? `${stem}-${number}.${type}`
    : `${stem}-${to?.format?.replace(/\W/g, '') ?? 'export'}.${type}`;
  return lasting && !isRemoteLocation(location) ? join(dirname(location), file) : file;
}
