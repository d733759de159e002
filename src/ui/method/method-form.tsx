import { RotateCcw } from 'lucide-react';
import type { ReactNode } from 'react';
import { messageOf } from '../../model/input-error.ts';
import type { Method } from '../../solver/method.ts';
import { readParameter, type Parameters, type ParameterSpec, type ParameterValue } from '../../solver/parameters.ts';
import { changeSettings } from '../../state/run-actions.ts';
import { useRunStore } from '../../state/run-store.ts';
import { Button } from '../widgets/button.tsx';
import { Checkbox } from '../widgets/checkbox.tsx';
import { NumberField } from '../widgets/number-field.tsx';
import { Note, Section } from '../widgets/section.tsx';
import { Select } from '../widgets/select.tsx';
import { TextField } from '../widgets/text-field.tsx';

const DAY_SECONDS = 86_400;
const HIGHEST_SEED = 2 ** 31 - 1;

export function MethodForm({ method, refusal }: { method: Method; refusal: string | undefined }): ReactNode {
  const settings = useRunStore((state) => state.settings);
  const given = settings.parameters[method.name] ?? {};
  const save = (values: Parameters): void =>
    changeSettings({ parameters: { ...settings.parameters, [method.name]: values } });

  function change(spec: ParameterSpec, value: ParameterValue): void {
    const { [spec.name]: _replaced, ...others } = given;
    save(value === spec.default ? others : { ...others, [spec.name]: value });
  }

  const reset = Object.keys(given).length > 0 && (
    <Button variant="ghost" icon={RotateCcw} onClick={() => save({})}>
      Reset
    </Button>
  );

  return (
    <>
      <Section title={method.title} actions={reset}>
        <Note>
          {method.summary} {method.section && `Section ${method.section} of Hyytiä and Virtamo’s paper.`}
        </Note>
        {refusal && (
          <div role="alert">
            <Note tone="warning">{refusal}</Note>
          </div>
        )}
        {method.parameters.map((spec) => (
          <ParameterField
            key={spec.name}
            spec={spec}
            value={given[spec.name] ?? spec.default}
            onChange={(value) => change(spec, value)}
          />
        ))}
      </Section>
      <Section>
        <NumberField
          label="Time limit"
          unit="s"
          help="Time spent paused or slowed down does not count."
          min={0.1}
          max={DAY_SECONDS}
          value={settings.seconds}
          onChange={(seconds) => changeSettings({ seconds })}
        />
        <NumberField
          label="Seed"
          help="Another seed makes other random choices."
          integer
          min={0}
          max={HIGHEST_SEED}
          value={settings.seed}
          onChange={(seed) => changeSettings({ seed })}
        />
        <Checkbox
          label="Solve after each edit"
          checked={settings.automatic}
          onChange={(automatic) => changeSettings({ automatic })}
        />
      </Section>
    </>
  );
}

interface ParameterFieldProps {
  spec: ParameterSpec;
  value: ParameterValue;
  onChange: (value: ParameterValue) => void;
}

function ParameterField({ spec, value, onChange }: ParameterFieldProps): ReactNode {
  const common = { label: spec.name, help: spec.help, onChange };
  if (spec.kind === 'flag') return <Checkbox {...common} checked={Boolean(value)} />;
  if (spec.kind === 'choice') {
    const options = spec.choices.map((choice) => ({ value: choice, label: choice }));
    return <Select {...common} value={String(value)} options={options} />;
  }
  return (
    <TextField
      {...common}
      value={String(value)}
      validate={(text) => faultOf(spec, text || spec.default)}
      onChange={(text) => onChange(readParameter(spec, text || spec.default))}
    />
  );
}

/** The refusal that `--set` would give, which names the parameter and its range. */
function faultOf(spec: ParameterSpec, given: ParameterValue): string | undefined {
  try {
    return void readParameter(spec, given);
  } catch (error) {
    return messageOf(error);
  }
}
