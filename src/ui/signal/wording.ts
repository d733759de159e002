export const ESTIMATE_CAVEAT =
  'An estimate for a full band. It leaves out tilt, amplifier saturation, filtering, connectors and ageing: ' +
  'check a plan in GNPy before you build it.';
