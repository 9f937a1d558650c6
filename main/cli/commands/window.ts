import type { Command } from 'commander';
import { InputError } from '../../../app/input-error';
import { addWindowArguments, windowSources } from '../../launch/window-arguments';
import { optionalCount } from '../flags';
import type { LayoutFlags } from '../layout-flags';
import { examples } from '../terminal';

/** With no command, the window opens. */
export function addWindowCommands(program: Command): void {
  addWindowArguments(program)
    .usage('[source...] [layout flags]\n       stridescope <command> [--help]')
    .description('Inspect raw frames: which byte is which pixel, and why a buffer looks wrong.')
    .helpCommand(true)
    .addHelpText(
      'after',
      examples(
        '',
        'dump.yuv --format NV12 --size 1920x1080 --stride 2048',
        'y.bin --plane uv.bin --format NV12M --size 1280x720',
      ),
    )
    .action(async (locations: string[], flags: LayoutFlags) => {
      const { openWindow } = await import('../../launch/launch');
      await openWindow(windowSources(locations, flags), process.argv.slice(2));
    });

  addWindowArguments(program.command('serve'))
    .description('serve the same window to a browser, and print its address')
    .option('--port <N>', 'the port on 127.0.0.1; any free one by default')
    .addHelpText('after', examples('serve dump.yuv --format YU12 --size 640x480 --port 8123'))
    .action(async (locations: string[], flags: LayoutFlags & { port?: string }) => {
      const port = optionalCount(flags.port, 'port') ?? 0;
      if (port > 65_535) throw new InputError(`port ${port} is outside 0 to 65535`);
      const { serve } = await import('../../launch/launch');
      await serve(windowSources(locations, flags), port);
    });
}
