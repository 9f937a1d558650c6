/** The page's commands about cameras and pipes. */
import { resolve } from 'node:path';
import { InputError } from '../../app/input-error';
import { isBadFrame } from '../../app/live/frame-facts';
import { parsePlace } from '../../app/live/location';
import type { LIVE_COMMANDS } from '../../app/protocol/live-commands';
import { refuseInputs } from '../convert/input-files';
import { windowLayout } from '../workspace/open-stream';
import type { Handlers, Services } from './handlers';

export function liveHandlers(services: Services): Handlers<keyof typeof LIVE_COMMANDS> {
  const { workspace, streams, host } = services;
  return {
    async openCamera({ location }) {
      if (!workspace.machines.hasCamera(location))
        throw new InputError(`${location} is not among the cameras`);
      await workspace.openSource({ location });
    },
    async openRemote({ location }) {
      if (parsePlace(location).machine.kind !== 'ssh')
        throw new InputError(`"${location}" is not an address such as ssh://root@board/dev/video0`);
      if (!host) refuseUnnamedMachine(services, location);
      else if (!(await host.confirmRemote(location))) return;
      await workspace.openSource({ location });
    },
    configureCamera: ({ source, settings }) => workspace.stream(source).live.configure(settings),
    setControl: ({ source, value, ...key }) => workspace.stream(source).live.setControl(key, value),
    resetControls: ({ source }) => workspace.stream(source).live.resetControls(),
    setPausing({ source, paused, onBadFrame }) {
      const { frames } = workspace.stream(source).live;
      if (paused !== undefined) frames.setPaused(paused);
      if (onBadFrame !== undefined) frames.setPauseOnBadFrame(onBadFrame);
    },
    listRecentFrames: ({ source }) =>
      workspace
        .stream(source)
        .live.frames.list()
        .map((facts) => ({ number: facts.number, bad: isBadFrame(facts) })),
    async sendLiveFrame({ source, stream, number, after }) {
      const opened = workspace.stream(source);
      const frame = number === undefined ? await opened.nextFrame(after) : opened.keptFrame(number);
      if (!frame) return {};
      void opened.live.frames.memory.keepDuring(frame.bytes, streams.get(stream).send(frame.bytes));
      return { frame: { facts: frame.facts, layout: windowLayout(opened.live.frames.formatOf(frame)) } };
    },
    async snapshot({ source, number }) {
      const path = await chooseOutput(services, 'snapshot');
      if (!path) return {};
      await workspace.stream(source).live.snapshot(path, number);
      workspace.addRecent(path);
      return { path };
    },
    async startRecording({ source }) {
      const path = await chooseOutput(services, 'recording');
      if (!path) return;
      await workspace.stream(source).live.record(path);
      workspace.addRecent(path);
    },
    stopRecording: ({ source }) => workspace.stream(source).live.stopRecording(),
  };
}

/** With no native dialog to confirm in, the command line is the only word that comes from the user for sure. */
export function refuseUnnamedMachine({ workspace }: Services, location: string): void {
  if (!workspace.machines.knows(location))
    throw new InputError(
      `in a browser only boards named on the command line are reached; add ${location} to it`,
    );
}

/** Under `serve` it is a new name in the folder where that was started. */
async function chooseOutput({ host, workspace }: Services, kind: string): Promise<string | undefined> {
  const now = new Date();
  const local = new Date(now.getTime() - now.getTimezoneOffset() * 60_000);
  const name = `${kind}-${local.toISOString().replace(/[-:Z]/g, '').replace(/[T.]/g, '-')}.raw`;
  const path = host ? await host.chooseOutput(name) : resolve(name);
  if (path) await refuseInputs(path, workspace.paths);
  return path;
}
