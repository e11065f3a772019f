// These mend where Satori paints otherwise than a browser.
import { type Edit, editsOf } from './edit.ts'

export const PAINT_EDITS: Edit[] = [
  // Its parser takes a size in any other unit for pixels.
  ...editsOf('builder/gradient/radial.ts', [
    'extractInterpolationMethod(image)',
    `extractInterpolationMethod(image.replace(/(?<![\\w#.])[\\d.]+(?:ch|ex|vmin|vmax|[sld]v[wh]|cq[wihb]|pt|pc|in|cm|mm)\\b/g,
      (length) => lengthToNumber(length, inheritableStyle.fontSize, 0, inheritableStyle) + 'px'))`,
  ]),
  // A filter takes the whole element, and only its result is cut by the boxes around it.
  ...editsOf(
    'layout.ts',
    [
      'const hasClipPath =',
      `const outerCut = computedStyle._filters?.length && {
        'clip-path': computedStyle._inheritedClipPathId && 'url(#' + computedStyle._inheritedClipPathId + ')',
        mask: computedStyle._inheritedMaskId && 'url(#' + computedStyle._inheritedMaskId + ')',
      }
      if (outerCut)
        for (const each of [computedStyle, newInheritableStyle]) each._inheritedClipPathId = each._inheritedMaskId = undefined
      $&`,
    ],
    [
      'if (result && transformState.projection',
      "if (result && outerCut) result = buildXMLString('g', outerCut, result)\n$&",
    ],
  ),
  // A shadow may be measured in any unit, has the text's colour by default, and may lie below the first screen.
  ...editsOf('handler/expand.ts', [
    "if (prop === 'textShadowRadius') {",
    `for (const shadow of (prop === 'boxShadow' && value) || []) {
      for (const part of ['offsetX', 'offsetY', 'blurRadius', 'spreadRadius'])
        shadow[part] = lengthToNumber(shadow[part], baseFontSize, 0, inheritedStyle)
      shadow.color ??= serializedStyle.color
    }
    $&`,
  ]),
  ...editsOf('parser/background.ts', [
    "finalLayer.clip === 'border-box' ?",
    "layers.some(({ clip }) => clip !== finalLayer.clip) && finalLayer.clip !== 'text' ? list('clip') : $&",
  ]),
  // A square dot that starts half a pixel in would leave every pixel of a hairline half covered.
  ...editsOf('builder/border.ts', [
    'isRound ? undefined : width / 2',
    'isRound || width === 1 ? undefined : width / 2',
  ]),
  ...editsOf('builder/shadow.ts', ["style._viewportHeight || '100%'", '1e5']),
  ...editsOf(
    'builder/rect.ts',
    // Each of several backgrounds has its own `background-clip`, which is how a border is given a gradient.
    ['{ image, blendMode: background.blendMode', '$&, clip: background.clip'],
    ['for (const { image, blendMode } of', 'for (const { image, blendMode, clip } of'],
    [
      'defs += image[1]',
      "if (String(style.backgroundClip).includes(',')) ownClips[fills.length - 1] = clip\n$&",
    ],
    ["let extra = ''", '$&\nconst ownClips = []'],
    [
      'buildXMLString(type, {\n        x: left,\n        y: top,\n        width,\n        height,\n        fill,',
      `buildXMLString(/padding|content/.test(ownClips[index]) ? 'path' : type, { x: left, y: top, width, height, fill,`,
    ],
    [
      'opacity : undefined,\n        d: path ? path : undefined,',
      `opacity : undefined,
      d: /padding|content/.test(ownClips[index]) ? innerPath(ownClips[index]) : path || undefined,`,
    ],
    [
      'let shape = fills',
      `function innerPath(clip) {
        const box = { left, top, width, height }
        const inner = getBoxArea(box, style, clip)
        const inset = [inner.top - top, left + width - inner.left - inner.width, top + height - inner.top - inner.height, inner.left - left]
        return radius(box, style, undefined, false, inset) || 'M' + inner.left + ',' + inner.top + 'h' + inner.width + 'v' + inner.height + 'h' + -inner.width + 'z'
      }
      $&`,
    ],
    // A shadow too is cut after it is blurred.
    ["'clip-path': currentClipPath,\n        mask: maskId,\n      }),", '}),'],
    [
      'let content = backdropShape',
      `if (shadow && (currentClipPath || maskId))
        for (const at of [0, 1]) shadow[at] &&= buildXMLString('g', { 'clip-path': currentClipPath, mask: maskId }, shadow[at])
      $&`,
    ],
    ["style.objectFit === 'scale-down'", "$& || style.objectFit === 'none'"],
    ['minScale >= 1', "$& || style.objectFit === 'none'"],
  ),
]
