import type { Choice } from './settings.ts';

export const KM_IN: Record<Choice<'lengthUnit'>, number> = { km: 1, m: 0.001, mi: 1.609344 };

export type RateUnit = Exclude<Choice<'trafficUnit'>, 'lightpaths'>;

export const GBPS_IN: Record<RateUnit, number> = { Tbps: 1e3, Gbps: 1, Mbps: 1e-3, kbps: 1e-6, bps: 1e-9 };
