/** @jsxImportSource hono/jsx */
import type { JSX } from 'hono/jsx/jsx-runtime'

interface Control {
  name: string
  label: string
  /** What applies when it is left empty, or an example. */
  hint?: string
}

export function Input({
  name,
  label,
  hint,
  wide,
  numeric,
}: Control & { wide?: boolean; numeric?: boolean }): JSX.Element {
  return (
    <label class={wide ? 'wide' : undefined}>
      {label}
      <input
        name={name}
        placeholder={hint}
        inputmode={numeric ? 'decimal' : undefined}
        dir="auto"
        autocomplete="off"
      />
    </label>
  )
}

export function Lines({ name, label, hint }: Control): JSX.Element {
  return (
    <label class="wide">
      {label}
      <textarea name={name} placeholder={hint} rows={5} dir="auto" spellcheck={false} />
    </label>
  )
}

/** The first option is the default, and adds nothing to the URL. */
export function Choice({
  name,
  label,
  hint = 'none',
  choices,
}: Control & { choices: readonly string[] }): JSX.Element {
  return (
    <label>
      {label}
      <select name={name}>
        <option value="">({hint})</option>
        {choices.map((choice) => (
          <option value={choice}>{choice}</option>
        ))}
      </select>
    </label>
  )
}

/** A picker cannot be empty or take a name, so the text beside it is what counts. */
export function Colour({ name, label }: Control): JSX.Element {
  return (
    <div class="colour">
      <Input name={name} label={label} hint="theme’s" />
      <input type="color" data-picks={name} aria-label={`Pick ${label}`} />
    </div>
  )
}

export function Output({ id, label, rows }: { id: string; label: string; rows: number }): JSX.Element {
  return (
    <div class="output">
      <label for={id}>{label}</label>
      <button type="button" data-copy={id} aria-label={`Copy ${label}`}>
        Copy
      </button>
      <textarea id={id} rows={rows} readonly spellcheck={false} />
    </div>
  )
}
