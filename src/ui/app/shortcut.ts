type KeyPress = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'shiftKey' | 'altKey'>;

const ON_APPLE = /Mac|iPhone|iPad/.test(globalThis.navigator?.userAgent ?? '');

const KEY_LABELS = new Map([
  ['Mod', ON_APPLE ? '⌘' : 'Ctrl'],
  ['Alt', ON_APPLE ? '⌥' : 'Alt'],
  ['ArrowLeft', '←'],
  ['ArrowRight', '→'],
  ['ArrowUp', '↑'],
  ['ArrowDown', '↓'],
  ['Escape', 'Esc'],
  ['-', '−'],
]);

/** "Mod++" is Mod and the plus key. */
function partsOf(shortcut: string): string[] {
  return shortcut.split(/\+(?=.)/);
}

/** A shortcut as this keyboard labels it: "Ctrl+Z", "⌘+Z". */
export function describeShortcut(shortcut: string): string {
  return partsOf(shortcut)
    .map((part) => KEY_LABELS.get(part) ?? part)
    .join('+');
}

export function matchesShortcut(shortcut: string, press: KeyPress): boolean {
  const modifiers = partsOf(shortcut);
  const key = modifiers.pop()!;
  const wantsCommand = modifiers.includes('Mod') || modifiers.includes('Ctrl');
  if (wantsCommand !== (press.ctrlKey || press.metaKey) || modifiers.includes('Alt') !== press.altKey) return false;

  const wantsShift = modifiers.includes('Shift');
  if (wantsShift && /^\d$/.test(key)) return press.shiftKey && press.code === `Digit${key}`;
  // Whether a digit or a sign needs Shift depends on the keyboard's layout.
  if (/^[^a-z]$/i.test(key)) return press.key === key;
  return wantsShift === press.shiftKey && latinKey(press).toLowerCase() === key.toLowerCase();
}

/** On a Greek or Cyrillic layout, a letter goes by its place on the keyboard. */
function latinKey({ key, code }: KeyPress): string {
  if (key === ' ') return 'Space';
  return /^[^ -~]$/.test(key) && code.startsWith('Key') ? code.slice('Key'.length) : key;
}
