import { expose } from 'comlink';
import { readEquipment, type Equipment } from '../../formats/read/equipment.ts';
import { checkFileSize } from '../../formats/read/size-limits.ts';

async function readEquipmentFile(file: File): Promise<Equipment> {
  checkFileSize(file.size, file.name);
  return readEquipment({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
}

export type EquipmentReader = typeof readEquipmentFile;

expose(readEquipmentFile);
