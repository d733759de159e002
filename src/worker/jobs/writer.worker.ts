import { expose, transfer } from 'comlink';
import { writeDesign, type ExportFormat, type WrittenFile } from '../../formats/write.ts';
import type { Design } from '../../model/design.ts';
import { holdLifeLock } from '../browser/port.ts';

const api = {
  async write(design: Design, format: ExportFormat): Promise<WrittenFile[]> {
    const files = await writeDesign(design, format);
    return transfer(
      files,
      files.map(({ bytes }) => bytes.buffer),
    );
  },
};

export type WriterApi = typeof api;

holdLifeLock();
expose(api);
