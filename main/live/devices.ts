/** The cameras of a machine. `location` is "" for this one, or an address such as ssh://board. */
import type { DeviceDetails, DeviceSummary } from '../../app/live/device';
import { FaultError } from '../../app/live/fault';
import { locationOf, parsePlace, type Machine, type Place } from '../../app/live/location';
import { HelperGone, type Helper } from '../helper/client';
import { withHelper } from '../helper/connect';
import { ControlBank } from './control-bank';
import { faultOf } from './fault-of';
import { openVideoNode, readOffer, type VideoNode } from './video-node';

const WATCH_MILLISECONDS = 1000;
/** Before trying a machine again that could not be reached. */
const RETRY_MILLISECONDS = 30_000;

/** With their formats and controls. Where the address has a path, only that device. */
export async function describeDevices(location = ''): Promise<DeviceDetails[]> {
  const place = parsePlace(location);
  try {
    return await withHelper(place.machine, async (helper) => {
      if (place.path !== '' && place.path !== '/') return [await visit(helper, place, readDetails)];
      const found = await visitAll(helper, place.machine, readDetails);
      return found.map((device) => ({ inputs: [], formats: [], controls: [], ...device }));
    });
  } catch (error) {
    throw new FaultError(faultOf(error, place));
  }
}

export function listDevices(helper: Helper, machine: Machine): Promise<DeviceSummary[]> {
  return visitAll(helper, machine, async ({ summary }) => summary);
}

interface DeviceList {
  readonly devices: readonly DeviceSummary[];
  /** Why the machine's devices cannot be listed, such as what cameras need in order to work. */
  readonly problem?: string;
}

/** Calls `listener` with the first list, and then whenever a device comes or goes. Returns the way to stop. */
export function watchDevices(location: string, listener: (list: DeviceList) => void): () => void {
  const place = parsePlace(location);
  let [seen, told] = ['', ''];
  let timer: NodeJS.Timeout | undefined;
  let isStopped = false;
  const tell = (list: DeviceList): void => {
    const text = JSON.stringify(list);
    if (text !== told && !isStopped) listener(list);
    told = text;
  };
  // Opening a USB camera wakes it, so nodes are opened only when the folder has changed.
  const look = async (helper: Helper): Promise<void> => {
    const nodes = JSON.stringify(await helper.request('list-nodes'));
    if (nodes !== seen) tell({ devices: await listDevices(helper, place.machine) });
    seen = nodes;
  };
  const tick = async (): Promise<void> => {
    let wait = WATCH_MILLISECONDS;
    await withHelper(place.machine, look).catch((error: unknown) => {
      seen = '';
      if (error instanceof HelperGone) return;
      tell({ devices: [], problem: faultOf(error, place).message });
      wait = RETRY_MILLISECONDS;
    });
    if (!isStopped) timer = setTimeout(tick, wait).unref();
  };
  void tick();
  return () => {
    isStopped = true;
    clearTimeout(timer);
  };
}

/** Metadata, output and codec nodes are left out. A node that cannot be opened is listed with the reason. */
async function visitAll<T>(
  helper: Helper,
  machine: Machine,
  read: (node: VideoNode) => Promise<T>,
): Promise<(T | DeviceSummary)[]> {
  const { nodes } = await helper.request('list-nodes');
  const devices: (T | DeviceSummary)[] = [];
  for (const { path, name } of nodes.sort((a, b) => a.path.length - b.path.length)) {
    const place = { machine, path };
    try {
      devices.push(await visit(helper, place, read));
    } catch (error) {
      if (error instanceof HelperGone) throw error;
      const { code, message } = faultOf(error, place);
      if (code === 'not-a-camera' || code === 'absent' || code === 'unplugged') continue;
      const unknown = { driver: '', bus: '', multiPlanar: false, methods: [], mediaController: false };
      devices.push({ path, location: locationOf(place), name, ...unknown, problem: message });
    }
  }
  return devices;
}

async function visit<T>(helper: Helper, place: Place, read: (node: VideoNode) => Promise<T>): Promise<T> {
  const node = await openVideoNode(helper, place);
  try {
    return await read(node);
  } finally {
    await helper.request('close', node.handle);
  }
}

async function readDetails(node: VideoNode): Promise<DeviceDetails> {
  const bank = await ControlBank.open(node);
  try {
    await bank.refresh();
    return { ...(await readOffer(node)), controls: bank.controls };
  } finally {
    await bank.close();
  }
}
