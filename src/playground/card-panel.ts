import { isCardParameter } from '../cards/parameter-names.ts'
import { defaultSizeOf, type SizeName } from '../cards/sizes.ts'
import { cardUrl, metaTags } from '../links/index.ts'
import { form, formValues, ownSize, rememberForm, startForm, type Values } from './card-form.ts'
import { showColours, startColourPickers } from './colour-pickers.ts'
import { ask, element, say, settings } from './page.ts'
import { keepInSight } from './pinned-preview.ts'

/** With one preview at a time, this keeps the fastest typist well under the preview limit. */
const PAUSE_MS = 250
const LONGEST_FILE_NAME = 60

const preview = element<HTMLImageElement>('preview')
const download = element<HTMLButtonElement>('download')
const filled = (card: Values): [string, string][] => Object.entries(card).filter(([, value]) => value.trim())

function offerDownload(title: string, type: string): void {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['card']
  const name = [...words.join('-')].slice(0, LONGEST_FILE_NAME).join('')
  const file = `${name}.${type.replace(/^image\/|\+.*/g, '').replace('jpeg', 'jpg')}`
  download.disabled = false
  download.onclick = () =>
    Object.assign(document.createElement('a'), { href: preview.src, download: file }).click()
}

function showCommand(card: Values): void {
  const flags = filled(card).map(
    ([name, value]) =>
      `--${isCardParameter(name) ? '' : 'field '}${name}='${value.replaceAll("'", "'\\''")}'`,
  )
  element<HTMLTextAreaElement>('command').value = ['gasfire url', `--base ${settings.root}`, ...flags].join(
    ' ',
  )
}

async function showCard(card: Values): Promise<void> {
  const { title, description } = card
  const site = card.site || settings.site
  const size = (card.size as SizeName) || ownSize() || defaultSizeOf(card.template || settings.template)
  const fields = filled(card).filter(([name]) => !isCardParameter(name))
  const isEmpty = !title.trim() && fields.length === 0
  const image = isEmpty ? '' : await cardUrl(settings.root, { ...card, fields: Object.fromEntries(fields) })
  element<HTMLTextAreaElement>('card-url').value = image
  element<HTMLTextAreaElement>('card-tags').value =
    image && metaTags({ title, description, site, image, size })
  say('feed-site', site ?? '')
  say('feed-title', title)
  say('feed-description', description ?? '')
  try {
    const response = await ask(`/api/preview?${new URLSearchParams(filled(card))}`)
    const shown = preview.src
    const picture = await response.blob()
    preview.src = URL.createObjectURL(picture)
    offerDownload(title, picture.type)
    URL.revokeObjectURL(shown)
    preview.classList.remove('stale')
    const warning = response.headers.get('X-Image-Warning')
    say('card-message', warning ? `Drawn with a flaw: ${warning}.` : '', true)
  } catch (error) {
    preview.classList.add('stale')
    download.disabled = true
    say('card-message', (error as Error).message, true)
  }
}

let changed = false
let updating = false

async function update(): Promise<void> {
  changed = true
  if (updating) return
  updating = true
  try {
    while (changed) {
      changed = false
      const card = formValues()
      rememberForm()
      showColours(card)
      await (preview ? showCard(card) : showCommand(card))
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS))
    }
  } finally {
    updating = false
  }
}

async function copy(button: HTMLButtonElement): Promise<void> {
  const source = element<HTMLTextAreaElement>(button.dataset.copy!)
  try {
    await navigator.clipboard.writeText(source.value)
    button.textContent = 'Copied'
  } catch {
    source.select()
    button.textContent = 'Selected: copy it'
  }
  setTimeout(() => button.replaceChildren('Copy'), 1500)
}

export function startCardPanel(): void {
  startForm()
  startColourPickers(form)
  if (preview) keepInSight(preview.closest('.pinned')!)
  form.addEventListener('input', update)
  form.addEventListener('submit', (event) => event.preventDefault())
  for (const button of document.querySelectorAll<HTMLButtonElement>('[data-copy]'))
    button.addEventListener('click', () => copy(button))
  update()
}
