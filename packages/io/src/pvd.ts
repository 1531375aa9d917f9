import { escapeXml } from './vtu.ts';

/** A ParaView collection of one VTU file for each time. Files are named from the collection's own folder. */
export function writePvd(frames: readonly { readonly time: number; readonly file: string }[]): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<VTKFile type="Collection" version="0.1" byte_order="LittleEndian">',
    '<Collection>',
    ...frames.map(({ time, file }) => `<DataSet timestep="${time}" part="0" file="${escapeXml(file)}"/>`),
    '</Collection>',
    '</VTKFile>',
    '',
  ].join('\n');
}
