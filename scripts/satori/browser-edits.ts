// These mend what Satori draws otherwise than a browser.
import { type Edit, editsOf } from './edit.ts'

/** Designs for @vercel/og keep what they had there. */
const LIKE_BROWSER = "style['--dialect'] === 'browser'"

export const BROWSER_EDITS: Edit[] = [
  // A positioned inline element holds the absolute ones in it. They are laid out once its lines are known.
  ...editsOf(
    'layout.ts',
    ["!== 'static' &&\n    !inlineBox &&", "!== 'static' &&"],
    [
      'context.onNodeDetected?.({',
      `if (inlineBox && absoluteContainingBlock?.node === node && node.children.length) {
        Object.assign(node.style, { width: detected.width, height: detected.height, boxSizing: 'border-box' })
        context.computeLayout(node, {})
        Object.assign(absoluteContainingBlock.offset, { left: detected.left, top: detected.top })
      }
      $&`,
    ],
  ),
  // Spaces between tags start no line for an absolute element to stand below.
  ...editsOf('layout.ts', [
    'const fixedElement = outOfFlowContainingBlock',
    'if (isOutOfFlow && context.inline?.paragraph?.collapsesAway()) context.inline.breakForBlock()\n$&',
  ]),
  // The transform that an element is handed is its ancestors', which `unset` does not undo.
  ...editsOf('handler/compute.ts', ['if (resets(key)) delete base', "if (key !== 'transform') $&"]),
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
  ...editsOf('layout.ts', [
    'if (!fragment.first) {',
    'host.lines.sliceBackground(fragmentStyle, inlineBox.fragments, index)\n$&',
  ]),
  // `ch` is measured in the element's own font.
  ...editsOf('layout.ts', [
    '    inheritedStyle,\n    style,',
    `Object.values(style ?? {}).some((value) => typeof value === 'string' && /\\dch\\b/.test(value))
      ? { ...inheritedStyle, _chRatio: font.getChRatio(computeStyle(new LayoutNode(), type, inheritedStyle, style, props, {}, () => {})[0]) }
      : inheritedStyle,
    style,`,
  ]),
  // A line height that is a length is inherited as one.
  ...editsOf(
    'handler/expand.ts',
    ['const baseFontSize = calcBaseFontSize(', 'const ownLine = serializedStyle.lineHeight\n$&'],
    [
      '  return serializedStyle\n',
      `if (${LIKE_BROWSER.replace('style', 'serializedStyle')}) {
        const isLength = typeof ownLine === 'string' && ownLine !== 'normal'
        if (ownLine !== undefined) serializedStyle['--line'] = isLength ? String(serializedStyle.lineHeight * baseFontSize) : ''
        else if (serializedStyle['--line'] && baseFontSize) serializedStyle.lineHeight = serializedStyle['--line'] / baseFontSize
      }
      $&`,
    ],
  ),
  ...editsOf(
    'builder/text-decoration.ts',
    ['Math.max(1, style.fontSize * 0.1)', `(${LIKE_BROWSER} ? Math.floor($&) : $&)`],
    ['ascender * 1.1', `(${LIKE_BROWSER} ? ascender + Math.ceil(thickness / 2) + thickness / 2 : $&)`],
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
  ...editsOf('builder/shadow.ts', ["style._viewportHeight || '100%'", '1e5']),
  ...editsOf(
    'builder/rect.ts',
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
  ...editsOf(
    'text/inline.ts',
    // Lines with tags in them are put in visual order, clamped and given an ellipsis.
    ["first?.kind === 'text' &&", '$& !host.lines.needsFinishing(this.style) &&'],
    ['this.lines = lines', 'top = host.lines.finish(this, lines) ?? top\n$&'],
    ['let offset = 0', 'const levels = host.lines.levelsOf(content, this.style.direction)\n$&'],
    ['last.item === item &&', '$& last.level === levels?.[p] &&'],
    ['text: char,', '$& level: levels?.[p],'],
    ["'atomic') {\n          segments.push({ item,", '$& level: levels?.[p],'],
    ['text: grapheme,', '$& level: segment.level,'],
    ['x: segment.x,', '$& level: segment.level,'],
    ['last.line === piece.line &&', '$& last.level === piece.level &&'],
    ['left: pieceX,\n              top: snap', "direction: ['ltr', 'rtl'][piece.level % 2], $&"],
    ['left: start.x,', 'left: line.extents?.get(box)?.left ?? start.x,'],
    ['Math.max(0, right - start.x)', 'line.extents?.get(box)?.width ?? $&'],
    ['relativeOffset(open, width)', 'relativeOffset([...open, item.atomic], width)'],
    // Chromium's own measures.
    ['fontSize * 0.25', 'strut.xHeight() / 2'],
    ['-parentFontSize * 0.2', '-parentFontSize / 5 - 1'],
    ['parentFontSize * 0.34', 'parentFontSize / 3 + 1'],
    ["atomic.style.overflow === 'hidden' ?", "node.style.display === 'flow-root' && $&"],
    [
      '  if (node.lastBaseline) {',
      'if (/flex|grid/.test(node.style.display)) return host.lines.firstBaseline(node)\n$&',
    ],
  ),
]
