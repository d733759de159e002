/** A fault in what the user gave us, rather than in the program. Its message names the place and the remedy. */
export class InputError extends Error {
  override name = 'InputError';
}

/** Goes by name, because an error that has crossed from a worker keeps its name but not its class. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
