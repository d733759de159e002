import { strToU8, Zip, ZipDeflate } from 'fflate';
import { joinBytes } from '../bytes.ts';
import type { Cell } from './csv.ts';
import { Markup, markup, XML_DECLARATION } from './markup.ts';
import { hasDecimals, inBatches, type Table } from './table.ts';

// The few parts of ECMA-376 that tables need. SheetJS, which reads workbooks for us, writes neither bold nor frozen
// headings, and holds every cell in memory.

const SPREADSHEET = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONSHIPS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const CONTENT = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

/** Excel's limits, less the heading row. A longer table runs on in further sheets. */
const SHEET_ROWS = 1_048_575;
const CELL_CHARACTERS = 32_767;
const BATCH_ROWS = 1000;
const WIDEST_COLUMN = 70;
const LINE_POINTS = 15;
/** Excel allows a row 409 points. */
const MOST_LINES = 27;

/** Positions in the `cellXfs` of STYLES. Numbers stand on the left too, or wavelength 26 and channel C26 read "26C26". */
const STYLE = { plain: 0, heading: 1, decimals: 2, prose: 3, number: 4 };
const STYLES = markup`<styleSheet xmlns="${SPREADSHEET}">
<numFmts count="1"><numFmt numFmtId="164" formatCode="0.00####"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="3"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>
<fill><patternFill patternType="solid"><fgColor rgb="FFE4E5EB"/></patternFill></fill></fills>
<borders count="1"><border/></borders>
<cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="5"><xf/><xf fontId="1" fillId="2" applyFont="1" applyFill="1"/>
<xf numFmtId="164" applyNumberFormat="1" applyAlignment="1"><alignment horizontal="left"/></xf>
<xf applyAlignment="1"><alignment horizontal="left" vertical="top" wrapText="1"/></xf>
<xf applyAlignment="1"><alignment horizontal="left"/></xf></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>
</styleSheet>`;

export interface Sheet extends Table {
  /** Sentences to read, not rows to filter: cells wrap. */
  prose?: boolean;
}

/** Each text is stored once, and cells hold its number. */
type Texts = Map<Cell, number>;

interface WrittenSheet {
  name: string;
  /** The last cell of the filtered range. */
  corner: { column: string; row: number } | undefined;
}

/** A workbook in which every text is a string and never a formula. */
export function toXlsx(sheets: readonly Sheet[]): Uint8Array<ArrayBuffer> {
  const chunks: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk);
  });
  function addPart(path: string, pieces: Iterable<Markup>): void {
    // A fixed date makes the same design give the same bytes.
    const part = Object.assign(new ZipDeflate(path, { level: 1 }), { mtime: new Date(2000, 0, 1) });
    zip.add(part);
    part.push(strToU8(XML_DECLARATION.text));
    for (const piece of pieces) part.push(strToU8(piece.text));
    part.push(new Uint8Array(), true);
  }

  const written: WrittenSheet[] = [];
  const texts: Texts = new Map();
  for (const sheet of sheets) {
    const { widths, rowCount } = measure(sheet);
    const rows = sheet.rows()[Symbol.iterator]();
    for (let page = 0; page === 0 || page * SHEET_ROWS < rowCount; page++) {
      const count = Math.min(SHEET_ROWS, rowCount - page * SHEET_ROWS);
      const corner = sheet.prose ? undefined : { column: columnName(widths.length - 1), row: count + 1 };
      written.push({ name: page === 0 ? sheet.title : `${sheet.title} ${page + 1}`, corner });
      addPart(`xl/worksheets/sheet${written.length}.xml`, worksheet(sheet, widths, take(rows, count), corner, texts));
    }
  }
  addPart('xl/sharedStrings.xml', sharedStrings(texts));
  for (const [path, content] of Object.entries(packageParts(written))) addPart(path, [content]);
  zip.end();
  return joinBytes(chunks);
}

function* take<Item>(items: Iterator<Item>, count: number): Generator<Item> {
  for (let taken = 0; taken < count; taken++) yield items.next().value;
}

function measure({ headings, rows }: Table): { widths: number[]; rowCount: number } {
  // A heading shares its cell with the filter's button.
  const widths = headings.map((heading) => heading.length + 5);
  let rowCount = 0;
  for (const row of rows()) {
    rowCount++;
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column], `${cell ?? ''}`.length + 3)));
  }
  return { widths: widths.map((width) => Math.min(width, WIDEST_COLUMN)), rowCount };
}

function* worksheet(
  { headings, prose }: Sheet,
  widths: readonly number[],
  rows: Iterable<Cell[]>,
  corner: WrittenSheet['corner'],
  texts: Texts,
): Generator<Markup> {
  const columns = widths.map(
    (width, at) => markup`<col min="${at + 1}" max="${at + 1}" width="${width}" customWidth="1"/>`,
  );
  yield markup`<worksheet xmlns="${SPREADSHEET}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>
<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
<cols>${columns}</cols><sheetData>`;
  const headingStyles = headings.map(() => STYLE.heading);
  yield rowMarkup(headings, 1, headingStyles, texts);
  const styles = headings.map((heading) => STYLE[prose ? 'prose' : hasDecimals(heading) ? 'decimals' : 'plain']);
  let number = 1;
  for (const batch of inBatches(rows, BATCH_ROWS))
    yield markup`${batch.map((row) => rowMarkup(row, ++number, styles, texts, prose ? heightOf(row) : undefined))}`;
  yield markup`</sheetData>${corner && markup`<autoFilter ref="A1:${corner.column}${corner.row}"/>`}
<pageSetup paperSize="9" orientation="landscape" fitToHeight="0"/></worksheet>`;
}

/** In points. Not every spreadsheet makes a row taller for text that wraps. */
function heightOf(cells: readonly Cell[]): number {
  const longest = Math.max(1, ...cells.map((cell) => `${cell ?? ''}`.length));
  return LINE_POINTS * Math.min(MOST_LINES, Math.ceil(longest / WIDEST_COLUMN));
}

/** Holds only numbers, so it needs no escaping, which would be most of the time that a large workbook takes. */
function rowMarkup(
  cells: readonly Cell[],
  row: number,
  styles: readonly number[],
  texts: Texts,
  height?: number,
): Markup {
  let filled = '';
  cells.forEach((cell, column) => {
    if (cell === undefined || cell === '') return;
    const style = styles[column] || (typeof cell === 'number' ? STYLE.number : STYLE.plain);
    const start = `<c r="${columnName(column)}${row}"${style ? ` s="${style}"` : ''}`;
    if (typeof cell !== 'number' && !texts.has(cell)) texts.set(cell, texts.size);
    filled += typeof cell === 'number' ? `${start}><v>${cell}</v></c>` : `${start} t="s"><v>${texts.get(cell)}</v></c>`;
  });
  return new Markup(`<row r="${row}"${height ? ` ht="${height}" customHeight="1"` : ''}>${filled}</row>`);
}

function* sharedStrings(texts: Texts): Generator<Markup> {
  // Excel would read _x0041_ as the letter A.
  const literal = (cell: Cell): string => `${cell}`.slice(0, CELL_CHARACTERS).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  yield markup`<sst xmlns="${SPREADSHEET}">`;
  for (const batch of inBatches(texts.keys(), BATCH_ROWS)) {
    yield markup`${batch.map((cell) => markup`<si><t xml:space="preserve">${literal(cell)}</t></si>`)}`;
  }
  yield markup`</sst>`;
}

function columnName(index: number): string {
  return (index >= 26 ? columnName(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

/** The parts that list the sheets and say what each file of the package is. */
function packageParts(sheets: readonly WrittenSheet[]): Record<string, Markup> {
  const parts = [
    ...sheets.map((_sheet, index) => ({ kind: 'worksheet', path: `worksheets/sheet${index + 1}.xml` })),
    { kind: 'styles', path: 'styles.xml' },
    { kind: 'sharedStrings', path: 'sharedStrings.xml' },
  ];
  const types = parts.map(
    ({ kind, path }) => markup`<Override PartName="/xl/${path}" ContentType="${CONTENT}.${kind}+xml"/>`,
  );
  const tabs = sheets.map(
    ({ name }, index) => markup`<sheet name="${name}" sheetId="${index + 1}" r:id="rId${index + 1}"/>`,
  );
  return {
    '[Content_Types].xml': markup`<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${CONTENT}.sheet.main+xml"/>${types}</Types>`,
    '_rels/.rels': relationships([{ kind: 'officeDocument', path: 'xl/workbook.xml' }]),
    'xl/_rels/workbook.xml.rels': relationships(parts),
    'xl/styles.xml': STYLES,
    'xl/workbook.xml': markup`<workbook xmlns="${SPREADSHEET}" xmlns:r="${RELATIONSHIPS}">
<bookViews><workbookView/></bookViews><sheets>${tabs}</sheets><definedNames>${sheets.map(definedNames)}</definedNames></workbook>`,
  };
}

/** The heading row repeats on each printed page, and Excel wants a name for the range that it filters. */
function definedNames({ name, corner }: WrittenSheet, index: number): Markup {
  const filter =
    corner &&
    markup`<definedName name="_xlnm._FilterDatabase" localSheetId="${index}" hidden="1">'${name}'!$A$1:$${corner.column}$${corner.row}</definedName>`;
  return markup`${filter}<definedName name="_xlnm.Print_Titles" localSheetId="${index}">'${name}'!$1:$1</definedName>`;
}

function relationships(targets: readonly { kind: string; path: string }[]): Markup {
  const entries = targets.map(
    ({ kind, path }, index) =>
      markup`<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${kind}" Target="${path}"/>`,
  );
  return markup`<Relationships xmlns="${PACKAGE}/relationships">${entries}</Relationships>`;
}
