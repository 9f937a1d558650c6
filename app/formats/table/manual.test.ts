import { expect, test } from 'vitest';
import { formatsPage } from '../../../test/support/formats-page';

test('docs/formats.md is current; `npm run docs:formats` writes it', async () => {
  await expect(await formatsPage()).toMatchFileSnapshot('../../../docs/formats.md');
});
