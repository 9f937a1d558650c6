/** The one way out, for the command line and the window alike. */
import { isTruncated } from '../../app/convert/missing';
import { createExporter } from '../../app/export/exporter';
import { chooseFrames, truncationNote, type FrameChoice } from '../../app/export/frame-choice';
import { fileTypeOf, isPictureType, STDOUT, type ExportRequest } from '../../app/export/request';
import { InputError } from '../../app/input-error';
import { counted } from '../../app/text/numbers';
import { encodedFrames, type ExportJob } from './encoded-frames';
import { isNumbered, numberedName } from './numbered-name';
import { OutputFiles } from './output-files';
import { nodeZlib } from './zlib';

export interface ExportResult {
  readonly files: readonly string[];
  readonly frames: number;
  /** What the user should hear. */
  readonly notes: readonly string[];
}

export async function exportFrames(asked: ExportJob): Promise<ExportResult> {
  const job = { ...asked, request: { suggestions: asked.source.suggestions, ...asked.request } };
  const { source, layout, display, request, signal } = job;
  const exporter = createExporter(layout, display, request, nodeZlib);
  const choice = chooseFrames(source.dump, layout, request);
  refuseSharedName(request, choice);
  const outputs = await OutputFiles.sparing(source.paths);
  const files: string[] = [];
  const truncations: string[] = [];
  let frames = 0;
  try {
    for await (const { index, frame, encoded } of encodedFrames(job, exporter, choice)) {
      if (files.length === 0 || isNumbered(request.output)) {
        files.push(numberedName(request.output, index));
        await outputs.begin(files[files.length - 1]);
        if (exporter.fileHeader) await outputs.write(exporter.fileHeader);
      }
      await outputs.write(encoded);
      const exported = { ...frame, layout: exporter.layout };
      if (isTruncated(exported)) truncations.push(truncationNote(frame, index, exporter.marksMissing));
      frames++;
      job.onProgress?.(frames, choice.count);
    }
    signal?.throwIfAborted();
    await outputs.commit();
  } finally {
    await outputs.discard();
  }
  const others =
    truncations.length > 1 ? `so are ${counted(truncations.length - 1, 'later frame')}` : undefined;
  const notes = [...exporter.notes, choice.note, truncations[0], others].filter((note) => note !== undefined);
  return { files, frames, notes };
}

function refuseSharedName(request: ExportRequest, { count }: FrameChoice): void {
  const { output } = request;
  if (count > 1 && isPictureType(fileTypeOf(request)) && output !== STDOUT && !isNumbered(output))
    throw new InputError(
      `${count} pictures cannot share the name ${output}; put # in it for the frame number`,
    );
}
