import { expect, test } from 'vitest';
import { METHODS } from '../../solver/methods.ts';
import { METHOD_LIST } from './method-list.ts';

test('the page lists the methods as the solver has them', () => {
  expect(METHOD_LIST).toEqual(
    METHODS.map(({ name, title, watchingSpeed }) => ({ name, title, watchable: watchingSpeed && true })),
  );
});

test('the default method refuses no design, so the page need not load it to ask', () => {
  expect(METHODS[0]).toMatchObject({ name: 'auto' });
  expect(METHODS[0].refusal).toBeUndefined();
});
