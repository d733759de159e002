import { describe, expect, test } from 'vitest';
import { designOf } from '../../../testing/designs.ts';
import { demandsOf, fileOf, linksOf, read } from '../../../testing/files.ts';
import { workbookOf } from '../../../testing/sample-files.ts';
import { readFiles } from '../../read.ts';
import { writeDesign } from '../../write.ts';

const doubtsOf = ({ guesses }) => guesses.filter((guess) => guess.doubt).map((guess) => guess.setting);

describe('lists', () => {
  test.for([
    'from,to,fibres,km\nNew York,Åbo,2,1200.5\nÅbo,Kemi,1,80',
    'sep=;\nSOURCE ; Target ;Fibers; Length (km)\n New York ;Åbo;2;1.200,5\n;;;\nåbo;Kemi;1;80\n',
    'Backbone, 2024\n\nLink ID\tkm\tNode B\tNode A\tNo. of fibres\nL1\t1 200,5\tÅbo\tNew York\t2\nL2\t80\tKemi\tÅbo\t1\nTotal\t1280,5',
    'from, to, fibre pairs, distance\n"New York", "Åbo", 2, "1,200.5"\nfrom, to, fibre pairs, distance\nÅbo, Kemi, 1.0, 80 km',
    'A-end,Z-end,Fibre count,Length\n,,,m\nNew York,Åbo,2,1200500\nÅbo,Kemi,1,80000\n\nSource: survey',
    '# from to fibres length (km)\n"New York" Åbo 2 1200.5\n# a remark\nÅbo  Kemi 1 80',
    '| From | To | Fibres | km |\n| --- | --- | --- | ---: |\n| New York | Åbo | 2 | 1200.5 |\n| Åbo | Kemi | 1 | 80 |',
    'Von;Nach;Fasern;Länge\nNew York;Åbo;2;1200,5\nÅbo;Kemi;1;80',
  ])('a table reads the same as people save it (%#)', async (text) => {
    expect(linksOf(await read(text))).toBe('New York-Åbo*2:1200.5 Åbo-Kemi:80');
  });

  test.for([
    ['0 1\n1 2', '0-1 1-2'],
    ['3 2\n1 2\n2 3', '1-2 2-3'],
    ['3\n2\n1 2 7\n2 3 8', '1-2:7 2-3:8'],
    ['3\n1 2\n2 3\n3 1', '1-2 2-3 3-1'],
    ['1 2\n2 3\n1 3', '1-2 2-3 1-3'],
    ['1 2 5\n2 3 5\n1 3 5', '1-2:5 2-3:5 1-3:5'],
    ['My test network\n1 2 7,5 # new\n2 3 8', '1-2:7.5 2-3:8'],
    ["a b {'weight': 7, 'colour': 'red'}\nb c {}", 'a-b:7 b-c'],
    ['1.0e+00 2.0e+00 7.5e+00\n2.0 3.0 8', '1-2:7.5 2-3:8'],
    ['A,B\nB,C', 'A-B B-C'],
    ['Node A,Node B\nNode B,Node C', 'Node A-Node B Node B-Node C'],
    ['Skąd,Dokąd\nA,B\nB,C', 'A-B B-C'],
    ['Sor,Honnan,Hová,Hossz\n1,A,B,7\n2,B,C,8', 'A-B:7 B-C:8'],
    ['L1,A,B,7\nL2,B,C,8', 'A-B:7 B-C:8'],
  ])('%j is %s', async ([text, links]) => {
    expect(linksOf(await read(text))).toBe(links);
  });

  test('each guess can be changed', async () => {
    expect(linksOf(await read('3 2\n1 2\n2 3', { header: 'data', reverseLinks: 'separate' }))).toBe('3-2*2 1-2');
    expect(linksOf(await read('A,B,2\nB,C,3', { fibresColumn: '3' }))).toBe('A-B*2 B-C*3');
    expect(linksOf(await read('from,to,span\nA,B,10', { lengthColumn: 'SPAN', lengthUnit: 'mi' }))).toBe(
      'A-B:16.09344',
    );
    expect(demandsOf(await read('A,B,2\nB,C,3', { parts: { file: { as: 'traffic' } } }))).toBe('A-B*2 B-C*3');
  });

  test('a number that could be thousands or decimals is never read in silence', async () => {
    const text = 'from;to;km\nA;B;1.250\n';
    const result = await read(text);
    expect([linksOf(result), doubtsOf(result)]).toEqual(['A-B:1250', ['decimal']]);
    expect(linksOf(await read(text, { decimal: 'point' }))).toBe('A-B:1.25');
    expect(linksOf(await read('A\tB\t1,414\nB\tC\t919'))).toBe('A-B:1414 B-C:919');
    const settled = await read('from;to;km\nA;B;1,250\nB;C;7,5');
    expect([linksOf(settled), doubtsOf(settled)]).toEqual(['A-B:1.25 B-C:7.5', []]);
  });

  test.for([
    ['from,to,fibres\nA,B,1\nB,C,two', /line 3: the fibre count is "two", but must be a number/],
    ['from,to,fibres\n"A\na",B,1\nB,C,1.5', /line 4: .* must be a whole number/],
    ['from,to,km\nA,B,-4', /line 2: the length is "-4"/],
    ['from,to,km\nA,B,12,5', /line 2: the row has more cells than the header/],
    ['from,to\nA,B\n#REF!,B\nB,C', /line 3: .* does not name two nodes/],
    ['from,to\nA,"B\nB,C', /line 2: a quoted cell is not closed/],
    ['from,to,protection\nA,B,gold', /line 2: the protection is "gold"/],
    ['from,to\n', /no rows of data/],
  ])('a bad cell is named (%#)', async ([text, message]) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

describe('matrices', () => {
  const sparse = '4\n0 5 0 0\n5 0 6 0\n0 6 0 7\n0 0 7 0';

  test('a matrix may be links or traffic, and the user is asked', async () => {
    const result = await read(sparse);
    expect([linksOf(result), doubtsOf(result)]).toEqual(['1-2:5 2-3:6 3-4:7', ['as']]);
    expect(linksOf(await read(sparse, { cells: 'fibres' }))).toBe('1-2*5 2-3*6 3-4*7');
    expect(demandsOf(await read(sparse, { as: 'traffic' }))).toBe('1-2*5 2-3*6 3-4*7');
  });

  test('of two matrices, the sparser is the network', async () => {
    const result = await readFiles([fileOf('0 1 1 1\n1 0 1 1\n1 1 0 1\n1 1 1 0', 'a'), fileOf(sparse, 'b')]);
    expect([result.design.links.length, result.design.demands.length]).toEqual([3, 6]);
  });

  test.for([
    'A B C\nA 0 5 0\nB 5 0 6\nC 0 6 0',
    'A,B,C\n0,5,inf\n5,0,6\ninf,6,0',
    'from/to;a;b;c;Total;Note\nA;;5;;5;new\nB;;;6;6;old\nC;;;;0;old\nTotal;0;5;6;11',
  ])('names may stand along the top and side (%#)', async (text) => {
    expect(linksOf(await read(text))).toBe('A-B:5 B-C:6');
  });
});

describe('workbooks', () => {
  const planner = {
    Notes: [['Made for the 2025 review'], ['Ask', 'the planning team']],
    Traffic: [
      ['Forecast'],
      [],
      ['From', 'To', 'Gb/s', 'Protection'],
      ['Oulu', 'TKU', 250, '1+1'],
      ['Oulu', 'Kemi', '400G'],
    ],
    Sites: [
      ['Code', 'Name', 'Latitude', 'Longitude', 'Converter'],
      ['OUL', 'Oulu', 65.012, '25,47° E', 'yes'],
      ['TKU', 'Turku', 60.45, 22.27],
      ['KEM', 'Kemi', 65.74, 24.56, 'no'],
    ],
    Sheet4: [
      [],
      ['', 'From', 'To', 'Fibres', 'km', 'SRLG', 'Reserved'],
      ['', 'OUL', 'Turku', 2, 650, 'a; b', '1-3, 9'],
      ['', 'Kemi', 'Oulu'],
    ],
  };

  test('sheets of nodes, links and traffic make one design', async () => {
    const result = await read(workbookOf(planner));
    expect([linksOf(result), demandsOf(result)]).toEqual([
      'Oulu-Turku*2:650 Kemi-Oulu:91.3',
      'Oulu-Turku*3 Oulu-Kemi*4',
    ]);
    expect(result.design.nodes[0]).toMatchObject({ id: 'OUL', lat: 65.012, lon: 25.47, converter: true });
    expect(result.design.links[0]).toMatchObject({ riskGroups: ['a', 'b'], reserved: [1, 2, 3, 9] });
    expect(result.design.demands[0].protection).toBe('link');
    expect(result.warnings).toEqual([expect.stringMatching(/sheet Notes: Not read/)]);
  });

  test('sheets can be picked or left out', async () => {
    const bytes = workbookOf(planner);
    expect(linksOf(await read(bytes, { sheets: ['Sheet4'] }))).toBe('OUL-Turku*2:650 Kemi-Oulu');
    expect(demandsOf(await read(bytes, { parts: { Traffic: { as: 'skip' } } }))).toBe('');
    await expect(read(bytes, { sheets: ['Links'] })).rejects.toThrow(/no sheet "Links". Choose from Notes/);
  });

  test.for(['duplex', 'simplex'])('our own workbook of a %s design opens again', async (traffic) => {
    const design = designOf('A-B*2 B-A*2 B-C', 'A-C*2 C-A', { traffic });
    const [{ bytes }] = await writeDesign(design, 'xlsx');
    const result = await read(bytes);
    expect([result.design.traffic, linksOf(result)]).toEqual([traffic, 'A-B*2 B-A*2 B-C']);
    expect(demandsOf(result)).toBe(traffic === 'duplex' ? 'A-C*3' : 'A-C*2 C-A*1');
  });
});
