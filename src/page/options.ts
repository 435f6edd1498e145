/** The fields of the chosen job. */
import { element } from '../draw/viewer/dom.js';
import { type Field, FORMS, type JobName, keyOf, type Values } from './forms.js';

type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** What to put in fields, by flag. */
export type Filling = Readonly<Record<string, string | true | File>>;

const INPUTS: Readonly<Record<string, Record<string, string>>> = {
  text: { type: 'text', autocomplete: 'off', autocapitalize: 'off', spellcheck: 'false' },
  count: { type: 'number', min: '1', max: '1000000', step: '1' },
  amount: { type: 'number', min: '0', step: 'any' },
  switch: { type: 'checkbox' },
  file: { type: 'file' },
};

export class Options {
  private controls: Map<Field, Control> = new Map();

  constructor(private readonly root: HTMLElement) {}

  show(job: JobName, filling: Filling = {}): void {
    const { fields, more } = FORMS[job];
    this.controls = new Map([...fields, ...more].map((field) => [field, controlOf(field, filling[field.flag])]));
    const labelled = (field: Field): HTMLElement => {
      const caption = element('span', {}, field.label, element('code', {}, field.flag));
      return element(
        'label',
        { class: field.type === 'switch' ? 'switch' : 'field' },
        caption,
        this.controls.get(field),
      );
    };
    const folded = element('details', {}, element('summary', {}, 'More options'), ...more.map(labelled));
    // A folded field could not show what is wrong with it.
    folded.addEventListener('invalid', () => folded.toggleAttribute('open', true), true);
    this.root.replaceChildren(...fields.map(labelled), folded);
  }

  values(): Values {
    return Object.fromEntries(Array.from(this.controls, ([field, control]) => [keyOf(field), read(field, control)]));
  }
}

function controlOf({ flag, type, hint, required }: Field, filling: Filling[string] | undefined): Control {
  const common = { name: flag, ...(hint && { placeholder: hint }), ...(required && { required: '' }) };
  let control: Control;
  if (typeof type !== 'string') {
    control = element('select', common, ...type.map((value) => element('option', { value }, value || 'automatic')));
  } else {
    control =
      type === 'lines'
        ? element('textarea', { ...common, rows: '2' })
        : element('input', { ...common, ...INPUTS[type] });
  }
  if (typeof filling === 'string') control.value = filling;
  if (filling === true) (control as HTMLInputElement).checked = true;
  if (filling instanceof File) {
    const transfer = new DataTransfer();
    transfer.items.add(filling);
    (control as HTMLInputElement).files = transfer.files;
  }
  return control;
}

function read({ type }: Field, control: Control): Values[string] {
  if (type === 'switch') return (control as HTMLInputElement).checked || undefined;
  if (type === 'file') return (control as HTMLInputElement).files?.[0];
  const text = control.value.trim();
  if (text === '' || (typeof type !== 'string' && text === type[0])) return undefined;
  if (type === 'lines') return text.split(/\s*\n\s*/);
  return type === 'count' || type === 'amount' ? Number(text) : text;
}
