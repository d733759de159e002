import { expect, test } from 'vitest';
import { matchesShortcut } from './shortcut.ts';

const press = (key, code, held = '') => ({
  key,
  code,
  ctrlKey: held.includes('ctrl'),
  metaKey: held.includes('meta'),
  shiftKey: held.includes('shift'),
  altKey: held.includes('alt'),
});

test.each([
  ['Mod+Z', 'Ctrl+Z', press('z', 'KeyZ', 'ctrl'), true],
  ['Mod+Z', '⌘Z', press('z', 'KeyZ', 'meta'), true],
  ['Mod+Z', 'Ctrl+Shift+Z', press('Z', 'KeyZ', 'ctrl shift'), false],
  ['Mod+Z', 'Ctrl+Z on a German layout', press('z', 'KeyY', 'ctrl'), true],
  ['Mod+Z', 'Ctrl+Z on a Russian layout', press('я', 'KeyZ', 'ctrl'), true],
  ['N', 'Ctrl+N', press('n', 'KeyN', 'ctrl'), false],
  ['N', 'N with Caps Lock', press('N', 'KeyN'), true],
  ['+', 'Shift+=', press('+', 'Equal', 'shift'), true],
  ['Mod++', 'Ctrl and the keypad plus', press('+', 'NumpadAdd', 'ctrl'), true],
  ['Shift+1', 'Shift+1', press('!', 'Digit1', 'shift'), true],
  ['1', 'Shift+1', press('!', 'Digit1', 'shift'), false],
  ['1', 'the digit on a French layout', press('1', 'Digit1', 'shift'), true],
  ['Shift+1', 'Shift+1 on a French layout', press('1', 'Digit1', 'shift'), true],
  ['ArrowLeft', 'Shift+←', press('ArrowLeft', 'ArrowLeft', 'shift'), false],
])('the shortcut %s is told from or matched by %s', (shortcut, _keys, event, matches) => {
  expect(matchesShortcut(shortcut, event)).toBe(matches);
});
