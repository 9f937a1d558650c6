import { InputError, messageOf } from '../../app/input-error';
import { describeFault, FaultError, faultOfCall, type Fault } from '../../app/live/fault';
import { placeName, type Place } from '../../app/live/location';
import { CallError, HelperGone } from '../helper/client';

/** Any error from a camera, as a fault. `format` is what the node is set to, if that is known. */
export function faultOf(error: unknown, place: Place, format?: string): Fault {
  const source = placeName(place);
  if (error instanceof FaultError) return error.fault;
  if (error instanceof CallError) return faultOfCall(error, source, format);
  if (error instanceof HelperGone) return describeFault('helper-died', source, error.how);
  const sentence = error instanceof InputError ? error.message : `unexpected failure: ${messageOf(error)}`;
  return describeFault('cannot-start', source, sentence);
}
