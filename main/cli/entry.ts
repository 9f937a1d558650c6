#!/usr/bin/env node
import { loadPart } from './parts';

/** Set by the bundler: the part that run.ts became. */
declare const FIRST_PART: string;

loadPart(FIRST_PART);
