import { useState } from 'react';

/** How many wavelengths to lay out. During a search it keeps a few spare, so the picture holds still as they come and go. */
export function useRoom(wavelengths: number, preview: boolean): number {
  const [room, setRoom] = useState(wavelengths);
  const ample = Math.ceil(1.06 * wavelengths);
  const fits = wavelengths <= room && room <= 1.15 * ample;
  const wanted = preview ? (fits ? room : ample) : wavelengths;
  if (wanted !== room) setRoom(wanted);
  return wanted;
}
