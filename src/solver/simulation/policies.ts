import { InputError } from '../../model/input-error.ts';
import { readParameter, type Parameters } from '../parameters.ts';
import { firstFit, leastLoaded, lowestSlot, mostUsed, randomFit } from './plain-policies.ts';
import type { Policy } from './policy.ts';
import { price } from './price-policy.ts';

export const POLICIES: readonly Policy[] = [price, firstFit, lowestSlot, randomFit, mostUsed, leastLoaded];

export function policyNamed(name: string): Policy {
  const policy = POLICIES.find((known) => known.name === name);
  if (policy) return policy;
  throw new InputError(
    `There is no policy "${name}". The policies are ${POLICIES.map((known) => known.name).join(', ')}.`,
  );
}

/** The policy's own parameters, with their defaults. Others among `given` may be meant for another policy. */
export function parametersFor({ parameters }: Policy, given: Parameters = {}): Parameters {
  return Object.fromEntries(
    parameters.map((spec) => [spec.name, readParameter(spec, given[spec.name] ?? spec.default)]),
  );
}

/** Refuses an unknown policy, a value out of range, and a parameter that none of the policies has. */
export function checkPolicies(names: readonly string[], given: Parameters = {}): void {
  const known = names.flatMap((name) => Object.keys(parametersFor(policyNamed(name), given)));
  const unknown = Object.keys(given).find((name) => !known.includes(name));
  if (unknown === undefined) return;
  const remedy = known.length > 0 ? `The parameters are ${known.join(', ')}.` : 'Leave it out.';
  throw new InputError(`No policy among ${names.join(', ')} has a parameter "${unknown}". ${remedy}`);
}
