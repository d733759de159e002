import { utils, write } from '@e965/xlsx';

/** An xlsx workbook from rows of cells by sheet name. */
export function workbookOf(sheets, bookType = 'xlsx') {
  const book = utils.book_new();
  for (const [name, rows] of Object.entries(sheets)) utils.book_append_sheet(book, utils.aoa_to_sheet(rows), name);
  return new Uint8Array(write(book, { type: 'array', bookType, compression: true }));
}

const json = (value) => JSON.stringify(value, null, 1);
const chain = (...uids) => uids.slice(1).map((uid, index) => ({ from_node: uids[index], to_node: uid }));
const fibre = (uid, length, length_units = 'km') => ({ uid, type: 'Fiber', params: { length, length_units } });

/** In each text format that has lengths, the line Åbo –100 km– B –50 km– C. */
export const LINE_NETWORKS = {
  gml: `Creator "test"\ngraph [ # remark\n node [ id 1 label "&Aring;bo" ] node [ id 2 label "B" ] node [ id 3 label "C" ]
    edge [ source 1 target 2 dist 100 ] edge [ source 2 target 3 dist 5.0E1 ] edge [ source 3 target 3 ]\n]`,
  graphml: `<?xml version="1.0"?>\n<graphml><key id="k" for="node" attr.name="label"/>
    <key id="k" for="edge" attr.name="length"><default>50</default></key><graph edgedefault="directed"><!-- <node/> -->
    <node id="a"><data key="k"><![CDATA[Åbo]]></data></node><node id="group"><graph><node id="B"/><node id='C'/></graph></node>
    <edge source="a" target="B"><data key="k">100</data></edge><edge source="B" target="C"/><edge source="C" target="B"/>
    </graph></graphml>`,
  'node-link': json({
    nodes: [{ id: 1, name: 'Åbo' }, { id: 'B' }, { id: 'C' }],
    edges: [
      { source: '1', target: 'B', distance: 100 },
      { source: 'B', target: 'C', distance: 50 },
    ],
  }),
  cytoscape: json({
    elements: {
      nodes: ['Åbo', 'B', 'C'].map((id, index) => ({ data: { id }, position: { x: index, y: 0 } })),
      edges: [{ data: { source: 'Åbo', target: 'B', km: 100 } }, { data: { source: 'B', target: 'C', km: 50 } }],
    },
  }),
  'gnpy-network': json({
    elements: [
      ...['roadm Åbo', 'roadm B', 'roadm C'].map((uid) => ({ uid, type: 'Roadm' })),
      { uid: 'T1', type: 'Transceiver' },
      { uid: 'amplifier', type: 'Edfa' },
      ...[fibre('f1', 60), fibre('f2', 40_000, 'm'), fibre('f3', '100'), fibre('f4', 50)],
    ],
    connections: [
      ...chain('T1', 'roadm Åbo', 'f1', 'amplifier', 'f2', 'roadm B', 'f3', 'roadm Åbo', 'T1'),
      ...chain('roadm B', 'f4', 'roadm C'),
    ],
  }),
  net2plan: `<network version="5"><node id="2" name="Åbo"/><node id="3" name="B"/><node id="4" name="C"/>
    <layer name="IP"><link id="5" originNodeId="2" destinationNodeId="4" lengthInKm="150"/></layer><layer name="WDM">
    <link id="6" originNodeId="2" destinationNodeId="3" lengthInKm="100"/>
    <link id="7" originNodeId="3" destinationNodeId="2" lengthInKm="99.99999999999999"/>
    <link id="8" originNodeId="3" destinationNodeId="4" lengthInKm="50"/></layer><srg links="6 8"/></network>`,
  table: 'From,To,km\nÅbo,B,100\nB,C,50\n',
  matrix: ',Åbo,B,C\nÅbo,0,100,0\nB,100,0,50\nC,0,50,0\n',
};

/** In each format of traffic, 250 Gb/s from Åbo to C. */
export const LINE_TRAFFIC = {
  'gnpy-services': json({
    'path-request': [
      { source: 'trx Åbo', destination: 'trx C', 'path-constraints': { 'te-bandwidth': { path_bandwidth: 250e9 } } },
    ],
  }),
  sndlib: `?SNDlib native format\nMETA (\n unit = MBITPERSEC\n)\nNODES (\n Åbo\n C ( 1 2 )\n)\nLINKS (\n)
    DEMANDS (\n D1 ( Åbo C ) 1 250000.00 UNLIMITED # remark\n)\nADMISSIBLE_PATHS (\n D1 (\n P ( L1 )\n )\n)`,
  'sndlib-xml': `<network><demands><demand><source>Åbo</source><target>C</target>
    <demandValue> 250 </demandValue></demand></demands></network>`,
  table: 'Source;Destination;Bandwidth (Gb/s)\nåbo;C;200\nC;Åbo;100\nåbo;C;50\n',
  matrix: 'Traffic in Gb/s\n\tÅbo\tC\nÅbo\t-\t250\nC\t0\t-\n',
};
