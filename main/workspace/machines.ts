import { locationOf, parsePlace } from '../../app/live/location';
import type { MachineInfo } from '../../app/protocol/workspace-state';
import { watchDevices } from '../live/devices';

/** This machine, and the boards that the user has named. Their cameras are followed as they come and go. */
export class Machines {
  private readonly watched = new Map<string, { info: MachineInfo; stop: () => void }>();
  private readonly named = new Set<string>();

  constructor(private readonly onChange: () => void) {}

  get list(): MachineInfo[] {
    return [...this.watched.values()].map(({ info }) => info);
  }

  /** Whether the user has named the machine of a location before. */
  knows(location: string): boolean {
    return this.named.has(machineOf(location));
  }

  hasCamera(location: string): boolean {
    return this.list.some(({ devices }) => devices?.some((device) => device.location === location));
  }

  allow(location: string): void {
    this.named.add(machineOf(location));
  }

  watch(location: string): void {
    const address = machineOf(location);
    if (this.watched.has(address)) return;
    const entry = { info: { address } as MachineInfo, stop: () => {} };
    this.watched.set(address, entry);
    entry.stop = watchDevices(address, (found) => {
      entry.info = { address, ...found };
      this.onChange();
    });
    this.onChange();
  }

  stop(): void {
    for (const { stop } of this.watched.values()) stop();
  }
}

/** Empty for this machine. */
function machineOf(location: string): string {
  return locationOf({ machine: parsePlace(location).machine, path: '' });
}
