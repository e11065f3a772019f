import type { CardSize } from '../cards/sizes.ts'
import { element, remember, settings } from './page.ts'

export type Values = Record<string, string> & { title: string }

const EXAMPLE = {
  title: 'Every page deserves a good first impression',
  description: 'Type here and the card follows. The title takes the largest size that fits.',
  eyebrow: 'Playground',
  site: settings.site ? '' : 'example.com',
}

export const form = element<HTMLFormElement>('card-form')
const all = <T extends HTMLElement = HTMLInputElement>(selector: string): T[] => [
  ...form.querySelectorAll<T>(selector),
]
const radios = all('[name=template]')
const controls = all('[name]:not([name=template])')

const chosen = (): HTMLInputElement => radios.find(({ checked }) => checked)!
const shownControls = (): HTMLInputElement[] => controls.filter((control) => !control.closest('[hidden]'))

/** The fire panel keeps an `address` of its own in the page's URL. */
const nameInUrl = (name: string): string => (name === 'address' ? 'card.address' : name)

/** The form as parameters, with the chosen template's fields and no other's. */
export function formValues(): Values {
  const template = chosen().value === settings.template ? '' : chosen().value
  const shown = shownControls().map(({ name, value }) => [name, value])
  return Object.fromEntries([['template', template], ...shown])
}

/** The size that the chosen template's file gives. */
export const ownSize = (): CardSize | undefined => JSON.parse(chosen().dataset.size ?? 'null') ?? undefined

export const fileDigests = (): Map<string, string | undefined> =>
  new Map(radios.map(({ value, dataset }) => [value, dataset.digest]))

export function rememberForm(): void {
  const values = { ...Object.fromEntries(controls.map(({ name }) => [name, ''])), ...formValues() }
  remember(Object.fromEntries(Object.entries(values).map(([name, value]) => [nameInUrl(name), value])))
}

function fill(control: HTMLInputElement | HTMLSelectElement, value: string): void {
  const options = control instanceof HTMLSelectElement ? [...control.options] : undefined
  control.value = options
    ? (options.find((option) => option.value.toLowerCase() === value.toLowerCase())?.value ?? '')
    : value
}

function showOwnFields(): void {
  for (const group of all<HTMLFieldSetElement>('[data-owner]'))
    group.hidden = group.dataset.owner !== chosen().value
}

/** What the visitor has written, which no example replaces. */
const written = new Set<EventTarget | null>()

/** In the page's URL, it asks for the example in every control that the URL leaves out. */
const REFILL = '_example'

/** Before a reload: the example may have changed with its file, so the URL keeps only what the visitor wrote. */
export function rememberOnlyWritten(template = chosen().value): void {
  const unwritten = shownControls().filter((control) => !written.has(control))
  remember({
    ...Object.fromEntries(unwritten.map(({ name }) => [nameInUrl(name), ''])),
    template,
    [REFILL]: '1',
  })
}

function chosenExample(): URLSearchParams {
  const own = JSON.parse(chosen().dataset.example!)
  const usual = Object.keys(own).length > 0 ? { title: EXAMPLE.title, site: EXAMPLE.site } : EXAMPLE
  return new URLSearchParams({ ...usual, ...own })
}

function showExample(): void {
  const example = chosenExample()
  for (const control of shownControls())
    if (!written.has(control)) fill(control, example.get(control.name) ?? '')
}

/** Fills the form from the page's URL, or else with an example. */
export function startForm(): void {
  const query = new Map(
    [...new URLSearchParams(location.search)].map(([name, value]) => [name.toLowerCase(), value]),
  )
  const radio = radios.find(({ value }) => value === query.get('template')?.toLowerCase())
  if (radio) radio.checked = true
  showOwnFields()
  for (const control of shownControls()) {
    fill(control, query.get(nameInUrl(control.name)) ?? '')
    if (!control.value) continue
    if (query.has(REFILL) || control.value !== chosenExample().get(control.name)) written.add(control)
    control.closest('details')?.setAttribute('open', '')
  }
  if (query.has(REFILL) || !shownControls().some(({ value }) => value)) showExample()
  remember({ [REFILL]: '' })
  const tile = chosen().parentElement!
  tile.parentElement!.scrollLeft = tile.offsetLeft - tile.offsetWidth

  form.addEventListener('input', ({ target }) => {
    written.add(target)
    if (target !== chosen()) return
    showOwnFields()
    showExample()
  })
  for (const thumbnail of all<HTMLImageElement>('img'))
    thumbnail.addEventListener('error', () => thumbnail.remove())
}
