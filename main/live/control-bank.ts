import { InputError } from '../../app/input-error';
import type { Control, ControlKey, ControlValue } from '../../app/live/control';
import { CallError, type Helper } from '../helper/client';
import { decodeControls, encodeControlValue, VOLATILE } from './control-values';
import type { VideoNode } from './video-node';

interface ControlNode {
  readonly path: string;
  readonly name: string;
  readonly handle: number;
  controls: Control[];
  /** It tells us of changes, so only its volatile controls need polling. */
  isWatched?: boolean;
}

const REFUSALS: Partial<Record<string, string>> = {
  EACCES: 'it is read-only',
  EBUSY: 'it is locked while the device streams or is in use',
  ERANGE: 'the value is out of its range',
  EINVAL: 'the driver does not take that value',
};

/** The controls of a video node, and then those of the subdevices in its pipeline. */
export class ControlBank {
  private constructor(
    private readonly helper: Helper,
    private readonly nodes: readonly ControlNode[],
  ) {}

  /** A subdevice that cannot be opened is left out. */
  static async open({ helper, handle, summary }: VideoNode): Promise<ControlBank> {
    const nodes: ControlNode[] = [{ path: summary.path, name: summary.name, handle, controls: [] }];
    for (const { path, name } of (await helper.request('list-subdevices', handle)).nodes)
      try {
        nodes.push({ path, name, handle: (await helper.request('open-node', path)).handle, controls: [] });
      } catch (error) {
        if (!(error instanceof CallError)) throw error;
      }
    return new ControlBank(helper, nodes);
  }

  get controls(): Control[] {
    return this.nodes.flatMap((node) => node.controls);
  }

  find({ node, id }: ControlKey): Control {
    const control = this.controls.find((each) => each.node === node && each.id === id);
    if (!control) throw new InputError(`${node} has no control with the id 0x${id.toString(16)}`);
    return control;
  }

  async watch(): Promise<void> {
    for (const node of this.nodes)
      node.isWatched = (await this.helper.request('watch-controls', node.handle)).watching;
  }

  async refresh(): Promise<void> {
    await Promise.all(this.nodes.map(async (node) => (node.controls = await this.read(node, 0))));
  }

  /** Reads again only what raises no event when it changes. */
  async poll(): Promise<void> {
    for (const node of this.nodes) {
      if (!node.controls.some(({ flags }) => !node.isWatched || flags.includes('volatile'))) continue;
      const fresh = new Map(
        (await this.read(node, node.isWatched ? VOLATILE : 0)).map((each) => [each.id, each]),
      );
      node.controls = node.controls.map((old) => ({ ...(fresh.get(old.id) ?? old), group: old.group }));
    }
  }

  /** With no value, gives it back its default. Call `refresh` afterwards: drivers clamp and round in silence. */
  async set(key: ControlKey, value?: ControlValue): Promise<void> {
    const control = this.find(key);
    const [{ handle }] = this.nodes.filter(({ path }) => path === key.node);
    const word = value === undefined ? 'default' : encodeControlValue(control, value);
    try {
      await this.helper.request('set-control', handle, control.id, word);
    } catch (error) {
      if (!(error instanceof CallError) || error.code === 'ENODEV') throw error;
      throw new InputError(`cannot set ${control.name}: ${REFUSALS[error.code] ?? error.message}`);
    }
  }

  /** Closes the subdevices. The video node is its opener's. */
  async close(): Promise<void> {
    await Promise.all(this.nodes.slice(1).map(({ handle }) => this.helper.request('close', handle)));
  }

  private async read({ handle, path, name }: ControlNode, flags: number): Promise<Control[]> {
    return decodeControls((await this.helper.request('list-controls', handle, flags)).controls, path, name);
  }
}
