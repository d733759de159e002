/** Long enough for the browser to have started reading the file. */
const KEEP_MILLISECONDS = 60_000;

/** Hands the user a file. */
export function download(name: string, content: string | Uint8Array | Blob, type = 'application/octet-stream'): void {
  const address = URL.createObjectURL(new Blob([content as BlobPart], { type }));
  Object.assign(document.createElement('a'), { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), KEEP_MILLISECONDS);
}
