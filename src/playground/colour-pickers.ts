import { type ColourOverrides, recolour, type ThemeName, themes } from '../cards/themes.ts'
import { parseColour } from '../raster/colour.ts'
import { settings } from './page.ts'

const pickers = [...document.querySelectorAll<HTMLInputElement>('[data-picks]')]
const nameOf = (picker: HTMLInputElement): keyof ColourOverrides =>
  picker.dataset.picks as keyof ColourOverrides

const overridesIn = (values: Record<string, string>): ColourOverrides =>
  Object.fromEntries(pickers.map(nameOf).map((name) => [name, parseColour(values[name]?.trim() ?? '')]))

/** Sets each picker to the colour that the card has, whether it was typed or follows from the theme. */
export function showColours(card: Record<string, string>): void {
  const base = themes[(card.theme || settings.theme || 'dark').toLowerCase() as ThemeName]
  const branded = card.theme ? base : recolour(base, overridesIn(JSON.parse(settings.colors)))
  const theme = recolour(branded, overridesIn(card))
  for (const picker of pickers) picker.value = theme[nameOf(picker)]
}

export function startColourPickers(form: HTMLFormElement): void {
  for (const picker of pickers) {
    picker.addEventListener('input', () => {
      const text = form.querySelector<HTMLInputElement>(`[name=${nameOf(picker)}]`)!
      text.value = picker.value.slice(1)
      text.dispatchEvent(new Event('input', { bubbles: true }))
    })
  }
}
