import { type ColourOverrides, recolour, type ThemeName, themes } from '../cards/themes.ts'
import { type Colour, colourOf } from '../raster/colour.ts'
import { settings } from './page.ts'

const pickers = [...document.querySelectorAll<HTMLInputElement>('[data-picks]')]
const nameOf = (picker: HTMLInputElement): keyof ColourOverrides =>
  picker.dataset.picks as keyof ColourOverrides

const swatch = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!

/** As the Worker reads it, but by the browser's own parser. */
function opaqueColour(text = ''): Colour | undefined {
  swatch.clearRect(0, 0, 1, 1)
  // What is no colour leaves the style as it was.
  swatch.fillStyle = 'transparent'
  swatch.fillStyle = text.trim().replace(/^[\da-f]+$/i, '#$&')
  swatch.fillRect(0, 0, 1, 1)
  const pixel = [...swatch.getImageData(0, 0, 1, 1).data]
  return pixel.pop() === 255 ? colourOf(pixel) : undefined
}

const overridesIn = (values: Record<string, string>): ColourOverrides =>
  Object.fromEntries(pickers.map(nameOf).map((name) => [name, opaqueColour(values[name])]))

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
