import { byId, createDesign, type Design } from '../design.ts';
import { fullMeshDemands } from '../generators/full-mesh.ts';
import { greatCircleKm } from '../geography/geography.ts';
import { placeNodes } from '../layout/layout.ts';

const CITIES = [
  { id: 'WA', name: 'Seattle', lat: 47.61, lon: -122.33 },
  { id: 'CA1', name: 'Palo Alto', lat: 37.44, lon: -122.14 },
  { id: 'CA2', name: 'San Diego', lat: 32.72, lon: -117.16 },
  { id: 'UT', name: 'Salt Lake City', lat: 40.76, lon: -111.89 },
  { id: 'CO', name: 'Boulder', lat: 40.01, lon: -105.27 },
  { id: 'TX', name: 'Houston', lat: 29.76, lon: -95.37 },
  { id: 'NE', name: 'Lincoln', lat: 40.81, lon: -96.7 },
  { id: 'IL', name: 'Champaign', lat: 40.12, lon: -88.24 },
  { id: 'PA', name: 'Pittsburgh', lat: 40.44, lon: -80 },
  { id: 'GA', name: 'Atlanta', lat: 33.75, lon: -84.39 },
  { id: 'MI', name: 'Ann Arbor', lat: 42.28, lon: -83.74 },
  { id: 'NY', name: 'Ithaca', lat: 42.44, lon: -76.5 },
  { id: 'NJ', name: 'Princeton', lat: 40.35, lon: -74.66 },
  { id: 'MD', name: 'College Park', lat: 38.98, lon: -76.94 },
];

const LINKS =
  'WA-CA1 WA-CA2 WA-IL CA1-CA2 CA1-UT CA2-TX UT-CO UT-MI CO-TX CO-NE TX-GA TX-MD NE-IL IL-PA PA-GA PA-NY PA-NJ ' +
  'MI-NY MI-NJ NY-MD NJ-MD';

/** The NSFNET T1 backbone in the 14-node, 21-link form of the optical networking literature, with great-circle lengths. */
export function nsfnet(): Design {
  const links = LINKS.split(' ').map((id) => {
    const [from, to] = id.split('-');
    return { id, from, to, fibres: 1, lengthKm: greatCircleKm(byId(CITIES).get(from)!, byId(CITIES).get(to)!) };
  });
  const design: Design = { ...createDesign('NSFNET'), nodes: placeNodes(CITIES, links), links };
  return { ...design, demands: fullMeshDemands(design) };
}
