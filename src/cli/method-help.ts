import type { Help } from 'commander';
import type { Method } from '../solver/method.ts';
import type { ParameterSpec } from '../solver/parameters.ts';

const TERM_WIDTH = 24;

/** The methods and their parameters, laid out like the options above them. */
export function methodHelp(methods: readonly Pick<Method, 'name' | 'summary' | 'parameters'>[], help: Help): string {
  help.prepareContext({ helpWidth: process.stdout.columns });
  const item = (term: string, text: string): string => help.formatItem(term, TERM_WIDTH, text, help);
  const explained = new Set<string>();
  const lines = methods.flatMap(({ name, summary, parameters }) => {
    const fresh = parameters.filter((spec) => !explained.has(spec.help));
    const shared = parameters.filter((spec) => explained.has(spec.help));
    for (const spec of fresh) explained.add(spec.help);
    return [
      item(name, summary),
      ...fresh.map((spec) => item(`  ${settingOf(spec)}`, `${spec.help} (${rangeOf(spec)})`)),
      ...(shared.length > 0 ? [item('  and, as above', shared.map(settingOf).join(' '))] : []),
    ];
  });
  return ['', 'Methods, with the defaults of their parameters:', ...lines].join('\n');
}

function settingOf(spec: ParameterSpec): string {
  return `${spec.name}=${spec.kind === 'flag' ? Number(spec.default) : spec.default}`;
}

function rangeOf(spec: ParameterSpec): string {
  if (spec.kind === 'flag') return '1 or 0';
  return spec.kind === 'choice' ? spec.choices.join(', ') : `${spec.min} to ${spec.max}`;
}
