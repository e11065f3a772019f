import { Buffer } from 'node:buffer'
import type { Font } from 'satori/standalone'
import { loadSatori } from '../../../wasm/satori.ts'
import { shelf } from '../../isolate-cache.ts'
import type { Rect } from '../../raster/bitmap.ts'
import { parseColour } from '../../raster/colour.ts'
import type { Layer } from '../../raster/scene.ts'
import type { FontSet, Letter } from '../fonts/font-set.ts'
import type { Markup } from '../markup.ts'
import { templateProblem } from '../template-problem.ts'
import { emojiSvg } from '../text/set.ts'
import { paintOf } from './style.ts'
import type { BoxNode, DrawingNode } from './tree.ts'

const drawn = shelf<string>('satori ', (svg) => svg.length)

export function textIn(markup: Markup[] | string | undefined): string {
  if (typeof markup !== 'object') return markup ?? ''
  return markup.map((item) => textIn(typeof item === 'string' ? item : item.props.children)).join('')
}

/** A drawing's text in both weights, since its CSS may ask for either. */
export function drawingLetters({ markup }: DrawingNode, fonts: FontSet): Letter[][] {
  const text = textIn(markup)
  const withBaseFont = text && `a ${text}`
  return [400, 700].map((weight) => fonts.letters(withBaseFont, { weight }))
}

async function satoriLayer(
  style: object,
  children: Markup[],
  rect: Rect,
  weights: Letter[][],
): Promise<Layer> {
  const { width, height } = rect
  const root = {
    type: 'div',
    props: { style: { display: 'flex', boxSizing: 'border-box', width, height, ...style }, children },
  }
  const faces = weights.map((letters) => [...new Set(letters.flatMap(({ face }) => face ?? []))])
  const key = JSON.stringify([root, faces.flat().map(({ id }) => id)])

  const draw = async (): Promise<string> => {
    const fonts = faces.flatMap((some, bold) =>
      some.map((face, index): Font => ({ name: `font${index}`, data: face.file, weight: bold ? 700 : 400 })),
    )
    const graphemeImages: Record<string, string> = {}
    for (const { text, emoji } of weights.flat()) {
      if (emoji)
        graphemeImages[text] =
          `data:image/svg+xml;base64,${Buffer.from(emojiSvg(emoji, 36)).toString('base64')}`
    }
    const satori = await loadSatori()
    const element = { ...root, props: { ...root.props, style: { ...root.props.style, fontFamily: 'font0' } } }
    return satori(element, { width, height, fonts, graphemeImages }).catch((error: Error) => {
      throw error instanceof WebAssembly.RuntimeError
        ? error
        : templateProblem(`Satori says: ${error.message}`)
    })
  }
  return { kind: 'vector', rect, opacity: 1, svg: drawn.get(key) ?? drawn.put(key, await draw()) }
}

export async function boxLayers({ style }: BoxNode, rect: Rect): Promise<Layer[]> {
  const paint = paintOf(style)
  const properties = Object.keys(paint).length
  if (properties === 0) return []
  const colour = properties === 1 && parseColour(String(paint.background ?? paint.backgroundColor))
  return [colour ? { kind: 'fill', rect, colour } : await satoriLayer(paint, [], rect, [])]
}

/** `weights` holds the letters of the drawing's passages. */
export function drawingLayer({ markup }: DrawingNode, rect: Rect, weights: Letter[][]): Promise<Layer> {
  return satoriLayer({}, markup, rect, weights)
}
