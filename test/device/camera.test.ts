import { describe } from 'vitest';
import { lacks } from '../support/needs';
import { useBench } from './bench';
import { GUEST_NEEDS } from './guest';
import { bytesSuite } from './suites/bytes';
import { commandsSuite } from './suites/commands';
import { controlsSuite } from './suites/controls';
import { faultsSuite } from './suites/faults';
import { manualSuite } from './suites/manual';
import { pipelineSuite } from './suites/pipeline';
import { streamingSuite } from './suites/streaming';

// One file, so that one guest serves them all.
describe.skipIf(lacks(...GUEST_NEEDS))('on a real kernel, over ssh', () => {
  const bench = useBench();
  describe('the command line', () => commandsSuite(bench));
  describe('bytes', () => bytesSuite(bench));
  describe('streaming', () => streamingSuite(bench));
  describe('controls', () => controlsSuite(bench));
  describe('faults', () => faultsSuite(bench));
  describe("the manual's examples", () => manualSuite(bench));
  describe('a media pipeline', () => pipelineSuite(bench));
});
