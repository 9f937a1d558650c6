import { expect, it } from 'vitest';
import { STILL_PICTURES, type Bench } from '../bench';
import { SINGLE_PLANAR } from '../guest';

export function controlsSuite({ open, run, press }: Bench) {
  const theirs = (names: string) => run(`v4l2-ctl -d ${SINGLE_PLANAR} -C ${names}`);

  it('of every type are set as v4l2-ctl reads them, and reset', async () => {
    const { source, afterFrames, control } = await open(SINGLE_PLANAR);
    await afterFrames(1);
    const values = {
      hue: -7,
      boolean: 0,
      integer_32_bits: -(2 ** 31),
      integer_64_bits: '9223372036854775807',
      menu: 4,
      integer_menu: 8,
      string: 'a"\\',
      bitmask: 0x80400010,
      u32_1_element_array: [70000],
      u32_dynamic_array: [11, 12, 13],
      area: [640, 480],
    };
    const current = () => Object.fromEntries(Object.keys(values).map((name) => [name, control(name).value]));
    const before = current();
    for (const [name, value] of Object.entries(values)) await source.setControl(control(name), value);
    await source.setControl(control('u16_8x16_matrix'), 300);
    await source.setControl(control('button'), 1);
    expect(current()).toEqual(values);
    expect(control('u16_8x16_matrix')).toMatchObject({ value: Array(128).fill(300), dimensions: [8, 16] });
    const read = await theirs('hue,integer_32_bits,integer_64_bits,integer_menu,bitmask,u32_1_element_array');
    for (const text of ['hue: -7', ': -2147483648', ': 9223372036854775807', 'integer_menu: 8', '70000'])
      expect(read).toContain(text);
    expect(await theirs('area')).toBe('area: 640x480\n');

    await source.setControl(control('hue'));
    expect(control('hue').value).toBe(0);
    await source.resetControls();
    await run(STILL_PICTURES);
    // V4L2 has a default for the elements of a dynamic array, but none for its length.
    expect(current()).toEqual({ ...before, u32_dynamic_array: [50, 50, 50] });
  });

  it('show holes, clamping and states, follow other programs, and change the bytes', async () => {
    const { source, afterFrames, control, until } = await open(SINGLE_PLANAR);
    const plain = await afterFrames(2);
    expect(control('menu').menu.map(({ index }) => index)).toEqual([1, 3, 4]);
    expect(control('integer_menu').menu.at(-1)).toEqual({ index: 8, label: '42' });
    await expect(source.setControl(control('menu'), 2)).rejects.toThrow('menu has no item 2');
    await expect(source.setControl(control('read_only_integer_32_bits'), 1)).rejects.toThrow(
      'it is read-only',
    );
    await expect(source.setControl(control('string'), 'too long')).rejects.toThrow('2 to 4 bytes');

    expect(control('gain').flags).toEqual(expect.arrayContaining(['inactive', 'volatile']));
    const gain = control('gain').value;
    await until(() => control('gain').value).not.toBe(gain);
    await press('gain_automatic=0,contrast=100');
    await until(() => [control('contrast').value, control('gain').flags.includes('inactive')]).toEqual([
      100,
      false,
    ]);
    await press('gain_automatic=1,contrast=128');

    await source.setControl(control('brightness'), 999);
    expect(control('brightness').value).toBe(255);
    const darkest = ({ bytes }) => bytes.reduce((least, byte) => Math.min(least, byte));
    await until(() => darkest(source.frames.get())).toBeGreaterThan(darkest(plain));
    await source.setControl(control('brightness'));
    await until(() => Buffer.compare(source.frames.get().bytes, plain.bytes)).toBe(0);
  });
}
