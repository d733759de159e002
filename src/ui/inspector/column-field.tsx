import type { ReactNode } from 'react';
import { messageOf } from '../../model/input-error.ts';
import { cellText, type Column } from '../table/column.ts';
import { TextField } from '../widgets/text-field.tsx';
import { sharedValue } from './selected.ts';

/** About as many letters as the field has room for. */
const FITTING_LETTERS = 20;

interface ColumnFieldProps<Item> {
  column: Column<Item>;
  items: readonly Item[];
  example: string;
  onChange: (values: Partial<Item>) => void;
}

/** Reads and writes as a table's column does. */
export function ColumnField<Item>({ column, items, example, onChange }: ColumnFieldProps<Item>): ReactNode {
  const value = sharedValue(items.map((item) => cellText(column, item)));

  function validate(text: string): string | undefined {
    try {
      return void column.parse!(text);
    } catch (error) {
      return messageOf(error);
    }
  }

  return (
    <TextField
      label={column.name}
      value={value ?? ''}
      help={value && value.length > FITTING_LETTERS ? value : undefined}
      placeholder={value === undefined ? 'Mixed' : example}
      validate={validate}
      onChange={(text) => onChange(column.parse!(text))}
    />
  );
}
