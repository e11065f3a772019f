import type { JSXNode } from 'satori/jsx'
import { loadedWithin } from '../async/loaded-within.ts'
import { directionOf } from '../engine/text/direction.ts'
import { type FrameNode, frameTree } from '../engine/tree/frame.ts'
import { Problem } from '../problem.ts'
import { type CardRequest, picturesOf, withPictures } from './request.ts'
import { pixelsOf } from './sizes.ts'
import { loadsData } from './template.ts'

/** Gives the frame of a card when the pictures in `without` are not there. */
export type FrameSource = (without?: ReadonlySet<string>) => Promise<FrameNode>

/** It leaves a crawler time to wait for the card's pictures too. */
const DATA_PATIENCE_MS = 5000
const NONE: ReadonlySet<string> = new Set()

async function jsxOf(
  { card, fields, template, theme, size, lang }: CardRequest,
  env: object,
): Promise<JSXNode> {
  return template({ card, fields, theme, ...pixelsOf(size), direction: directionOf(card.title), lang, env })
}

/** The cause may hold a query or a key, so only the operator is shown it. */
function dataUnavailable(cause: unknown): Problem {
  const message = "The template could not load the card's data."
  return cause instanceof Problem ? cause : new Problem(502, 'data_unavailable', message, { cause })
}

/** The whole frame is made once, so a card's key and its pixels come from the same data. */
export function framesOf(request: CardRequest, env: object = {}): FrameSource {
  let jsx: Promise<JSXNode> | undefined
  let whole: Promise<FrameNode> | undefined
  function frameOf(without: ReadonlySet<string>): Promise<FrameNode> {
    jsx ??= jsxOf(request, env)
    const lacksOwn = without.size > 0 && picturesOf(request).some(([, src]) => without.has(src))
    const shown = lacksOwn
      ? jsxOf(
          withPictures(request, (src) => (without.has(src) ? undefined : src)),
          env,
        )
      : jsx
    const frame = loadedWithin(DATA_PATIENCE_MS, frameTree(shown, without, request.template))
    return loadsData(request.template)
      ? frame.catch((error) => Promise.reject(dataUnavailable(error)))
      : frame
  }
  return (without = NONE) => {
    if (without.size > 0) return frameOf(without)
    whole ??= frameOf(NONE)
    return whole
  }
}
