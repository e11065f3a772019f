/** @jsxImportSource hono/jsx */
import type { JSX } from 'hono/jsx/jsx-runtime'
import type { Design } from '../../cards/design.ts'
import type { CardParameter } from '../../cards/parameter-names.ts'
import { sizes } from '../../cards/sizes.ts'
import { themes } from '../../cards/themes.ts'
import { FORMATS } from '../../raster/image.ts'

function Field({
  name,
  label,
  hint,
  wide,
}: {
  name: CardParameter
  label: string
  hint?: string
  wide?: boolean
}): JSX.Element {
  return (
    <label class={wide ? 'wide' : undefined}>
      {label}
      <input name={name} placeholder={hint} dir="auto" autocomplete="off" />
    </label>
  )
}

/** The first option is the default, and adds nothing to the URL. */
function Choice({
  name,
  label,
  usual,
  choices,
}: {
  name: CardParameter
  label: string
  usual: string
  choices: string[]
}): JSX.Element {
  return (
    <label>
      {label}
      <select name={name}>
        <option value="">({usual})</option>
        {choices.map((choice) => (
          <option value={choice}>{choice}</option>
        ))}
      </select>
    </label>
  )
}

function Output({ id, label, rows }: { id: string; label: string; rows: number }): JSX.Element {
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

function Preview(): JSX.Element {
  return (
    <>
      <figure class="feed">
        <img id="preview" alt="The card" width="1200" height="630" />
        <figcaption>
          <small id="feed-site" />
          <b id="feed-title" dir="auto" />
          <span id="feed-description" dir="auto" />
        </figcaption>
      </figure>
      <p id="card-message" class="message" role="alert" />
    </>
  )
}

function HowToSign(): JSX.Element {
  return (
    <div class="notice">
      <h3>Card URLs here must be signed</h3>
      <p>
        This page signs nothing, so it shows no preview. If you hold <code>URL_SIGNING_SECRET</code>, set it
        in your shell and run the command below, or call <code>cardUrl()</code> from{' '}
        <code>gasfire/helpers</code> on your server.
      </p>
      <Output id="command" label="Signing command" rows={5} />
    </div>
  )
}

export function CardPanel({ design, signed }: { design: Design; signed: boolean }): JSX.Element {
  const { brand, templates } = design
  return (
    <section class="maker" aria-labelledby="cards">
      <h2 id="cards">Make a card</h2>
      <div class="result">{signed ? <HowToSign /> : <Preview />}</div>
      <form id="card-form">
        <Field wide name="title" label="Title" />
        <label class="wide">
          Description
          <textarea name="description" rows={2} dir="auto" />
        </label>
        <Choice
          name="template"
          label="Template"
          usual={brand.template ?? 'article'}
          choices={[...templates.keys()]}
        />
        <Choice name="theme" label="Theme" usual={brand.theme ?? 'dark'} choices={Object.keys(themes)} />
        <Choice name="size" label="Size" usual="automatic" choices={Object.keys(sizes)} />
        <Field name="site" label="Site" hint={brand.site} />
        <Field name="eyebrow" label="Eyebrow" />
        <Field name="author" label="Author" />
        <Field name="date" label="Date" hint="2026-12-20" />
        <Field name="tags" label="Tags" hint="one, two" />
        <details class="wide">
          <summary>Pictures, colours and format</summary>
          <div class="fields">
            <Field
              wide
              name="logo"
              label="Logo"
              hint={brand.logo ?? 'an allowed URL, or a path among the assets'}
            />
            <Field name="avatar" label="Avatar" />
            <Field name="image" label="Image" />
            <Field name="bg" label="Background" hint="navy" />
            <Field name="fg" label="Text colour" hint="fff" />
            <Field name="accent" label="Accent" hint="ff8a3d" />
            <Field name="lang" label="Language" hint="ja, zh-TW" />
            <Choice name="format" label="Format" usual="PNG or JPEG" choices={[...FORMATS]} />
          </div>
        </details>
      </form>
      {!signed && (
        <div class="outputs">
          <Output id="card-url" label="Image URL" rows={2} />
          <Output id="card-tags" label="Meta tags" rows={4} />
        </div>
      )}
    </section>
  )
}
