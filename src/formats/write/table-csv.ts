import { joinBytes } from '../bytes.ts';
import { csvLines, toCsv } from './csv.ts';
import { crossConnectTable, perLinkTable, scheduleTable } from './plan-tables.ts';
import { planWarnings } from './summary.ts';
import { inBatches, subjectOf, type Subject, type Table } from './table.ts';
import type { PlannedDesign, Write } from './writer.ts';

const BATCH_ROWS = 2000;

function csvWriter(tableOf: (subject: Subject) => Table): Write<PlannedDesign> {
  return (design) => {
    const { headings, rows } = tableOf(subjectOf(design));
    const encoder = new TextEncoder();
    const chunks = [encoder.encode(toCsv([headings]))];
    for (const batch of inBatches(rows(), BATCH_ROWS)) chunks.push(encoder.encode(csvLines(batch)));
    return [{ data: joinBytes(chunks), warnings: planWarnings(design) }];
  };
}

export const writeScheduleCsv = csvWriter(scheduleTable);
export const writePerLinkCsv = csvWriter(perLinkTable);
export const writeCrossConnectCsv = csvWriter(crossConnectTable);
