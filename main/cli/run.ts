import { CommanderError } from 'commander';
import { InputError, messageOf } from '../../app/input-error';
import { errorCode, explainSystemError } from '../system-error';
import { createProgram } from './program';
import { note } from './terminal';

const COULD_NOT_BE_DONE = 2;

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : COULD_NOT_BE_DONE;
    return;
  }
  note(error instanceof InputError ? error.message : `unexpected failure: ${messageOf(error)}`);
  if (process.env.STRIDESCOPE_DEBUG) console.error(error);
  process.exitCode = COULD_NOT_BE_DONE;
}

process.stdout.on('error', (error) => {
  // A reader that has had enough, such as `head`, is no failure.
  if (errorCode(error) !== 'EPIPE') fail(explainSystemError(error, 'write to stdout'));
  process.exit();
});

createProgram().parseAsync(process.argv, { from: 'node' }).catch(fail);
