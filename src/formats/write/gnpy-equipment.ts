import type { Design, Mode } from '../../model/design.ts';
import { SLOT_MHZ } from '../../model/optics/grid.ts';
import { DEFAULT_CARRIER, LINE_DEFAULTS, lineOf } from '../../model/optics/line.ts';
import { EQUIPMENT_PRESETS } from '../../model/optics/presets.ts';

// The figures for amplifiers, spans and ROADMs are those of GNPy 2.12.1's example equipment (BSD 3-Clause), which the
// estimate in model/optics follows.

/** From edge to edge. */
export interface Band {
  lowMHz: number;
  highMHz: number;
}

/** The spectrum that the example's amplifiers let a channel use. */
const EXAMPLE_BAND: Band = { lowMHz: 191_300_000, highMHz: 196_100_000 };
/** GNPy keeps channels this far from the edges of an amplifier's band. */
const EDGE_MHZ = 25_000;
const ROLL_OFF = 0.15;
const TRANSMITTER_OSNR_DB = 40;
const EXAMPLE_MODES = EQUIPMENT_PRESETS.voyager.modes;
/** Of the fibre with the default nonlinear coefficient, in m². */
const EFFECTIVE_AREA = 83e-12;

const AMPLIFIERS = [
  { type_variety: 'std_low_gain', gain_min: 8, gain_flatmax: 16, p_max: 23, nf_min: 6.5, nf_max: 11 },
  { type_variety: 'std_medium_gain', gain_min: 15, gain_flatmax: 26, p_max: 23, nf_min: 6, nf_max: 10 },
  { type_variety: 'std_high_gain', gain_min: 25, gain_flatmax: 35, p_max: 21, nf_min: 5.5, nf_max: 7 },
];
const RAMAN_PUMPS = { type_variety: '4pumps_raman', gain_min: 12, gain_flatmax: 12, p_max: 21, nf0: -1 };

/** GNPy wants a mode for every request: the example's first, changed as far as the rate and the width demand. */
export function standInMode(gbps: number, slots: number): Mode {
  const [first] = EXAMPLE_MODES;
  if (gbps <= first.gbps && slots >= first.slots) return first;
  return { name: `no mode, ${gbps} Gb/s, M ${slots}`, gbps, slots, osnrDb: first.osnrDb };
}

export function exampleSuffices(design: Design, modes: readonly Mode[], band: Band): boolean {
  const line = lineOf(design);
  // The loss is a property of each fibre in the network file.
  const settings = ['dispersionPsPerNmKm', 'gammaPerWKm', 'marginDb', 'raman'] as const;
  const fields = ['name', 'gbps', 'slots', 'osnrDb', 'gbaud'] as const;
  return (
    settings.every((setting) => line[setting] === LINE_DEFAULTS[setting]) &&
    modes.every((mode) => EXAMPLE_MODES.some((example) => fields.every((field) => example[field] === mode[field]))) &&
    band.lowMHz >= EXAMPLE_BAND.lowMHz &&
    band.highMHz <= EXAMPLE_BAND.highMHz
  );
}

/** An equipment file with the design's line, one type of transceiver that has `modes`, and amplifiers that pass `band`. */
export function equipmentFile(design: Design, transceiver: string, modes: readonly Mode[], band: Band): object {
  const line = lineOf(design);
  const shiftMHz = shiftOf(band);
  const hertz = (exampleMHz: number): number => (exampleMHz + shiftMHz) * 1e6;
  const amplified = {
    f_min: Math.min(hertz(EXAMPLE_BAND.lowMHz), band.lowMHz * 1e6) - EDGE_MHZ * 1e6,
    f_max: Math.max(hertz(EXAMPLE_BAND.highMHz), band.highMHz * 1e6) + EDGE_MHZ * 1e6,
  };
  return {
    Edfa: amplifiersOf(line.raman).map((amplifier) => ({ ...amplifier, ...amplified })),
    Fiber: [
      {
        type_variety: 'SSMF',
        dispersion: Number((line.dispersionPsPerNmKm * 1e-6).toPrecision(12)),
        // GNPy works out the nonlinear coefficient from this area, to which it is inversely proportional.
        effective_area: EFFECTIVE_AREA * (LINE_DEFAULTS.gammaPerWKm / Math.max(1e-6, line.gammaPerWKm)),
        pmd_coef: 1.265e-15,
      },
    ],
    Span: [
      {
        power_mode: true,
        delta_power_range_db: [-2, 3, 0.5],
        max_fiber_lineic_loss_for_raman: 0.25,
        target_extended_gain: 2.5,
        max_length: 150,
        length_units: 'km',
        max_loss: 28,
        padding: 10,
        EOL: 0,
        con_in: 0,
        con_out: 0,
      },
    ],
    Roadm: [
      {
        target_pch_out_db: -20,
        add_drop_osnr: 38,
        pmd: 0,
        pdl: 0,
        restrictions: { preamp_variety_list: [], booster_variety_list: [] },
      },
    ],
    SI: [
      {
        f_min: hertz(191_300_000),
        f_max: hertz(195_100_000),
        baud_rate: DEFAULT_CARRIER.gbaud * 1e9,
        spacing: DEFAULT_CARRIER.spacingGHz * 1e9,
        power_dbm: 0,
        power_range_db: [0, 0, 1],
        tx_power_dbm: 0,
        roll_off: ROLL_OFF,
        tx_osnr: TRANSMITTER_OSNR_DB,
        sys_margins: line.marginDb,
      },
    ],
    Transceiver: [
      {
        type_variety: transceiver,
        frequency: { min: hertz(191_350_000), max: hertz(196_100_000) },
        mode: modes.map(modeEntry),
      },
    ],
  };
}

/** GNPy loads a whole band with channels to judge one. For a plan outside the C band, that band moves to the plan. */
function shiftOf({ lowMHz, highMHz }: Band): number {
  const overlaps = lowMHz < EXAMPLE_BAND.highMHz && highMHz > EXAMPLE_BAND.lowMHz;
  return overlaps ? 0 : lowMHz - EXAMPLE_BAND.lowMHz;
}

function amplifiersOf(raman: boolean): object[] {
  const twoStages = (name: string, first: string, second: string): object => ({
    type_variety: name,
    type_def: 'dual_stage',
    gain_min: 25,
    preamp_variety: first,
    booster_variety: second,
    allowed_for_design: true,
  });
  const erbium = [
    ...AMPLIFIERS.map((amplifier) => ({
      ...amplifier,
      type_def: 'variable_gain',
      out_voa_auto: false,
      allowed_for_design: true,
    })),
    twoStages('medium+low_gain', 'std_medium_gain', 'std_low_gain'),
  ];
  if (!raman) return erbium;
  const hybrids = ['low', 'medium'].map((gain) => ({
    ...twoStages(`hybrid_4pumps_${gain}gain`, RAMAN_PUMPS.type_variety, `std_${gain}_gain`),
    raman: true,
  }));
  return [...erbium, { ...RAMAN_PUMPS, type_def: 'fixed_gain', allowed_for_design: false }, ...hybrids];
}

function modeEntry({ name, gbps, slots, osnrDb = 0, gbaud, cost = 1 }: Mode): object {
  const widthGHz = (slots * SLOT_MHZ) / 1000;
  const fittingGbaud = Math.min(DEFAULT_CARRIER.gbaud, Math.floor(widthGHz / (1 + ROLL_OFF)));
  return {
    format: name,
    baud_rate: Math.round((gbaud ?? fittingGbaud) * 1e9),
    OSNR: osnrDb,
    bit_rate: Math.round(gbps * 1e9),
    roll_off: ROLL_OFF,
    tx_osnr: TRANSMITTER_OSNR_DB,
    min_spacing: widthGHz * 1e9,
    cost,
  };
}
