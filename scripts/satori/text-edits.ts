// These mend where Satori sets text otherwise than a browser, or slowly.
import { type Edit, editsOf } from './edit.ts'

/** Designs for @vercel/og keep what they had there. */
const LIKE_BROWSER = "style['--dialect'] === 'browser'"

export const TEXT_EDITS: Edit[] = [
  ...editsOf(
    'utils.ts',
    [
      'const cacheKey = `${granularity}',
      'const quick = host.segments(content, granularity)\nif (quick) return quick\n$&',
    ],
    // Among ASCII's marks a browser breaks in fewer places than Unicode allows: never inside +$30 or a|b.
    ['  wordBreak: string\n', '$&, likeBrowser\n'],
    [
      'const word = content.slice(last, bk.position)',
      `if (likeBrowser && /^(?![-?/])[!-~](?![(<[{])[!-~]$/.test(content.slice(bk.position - 1, bk.position + 1))) {
        bk = breaker.nextBreak()
        continue
      }
      $&`,
    ],
  ),
  ...editsOf(
    'text/processor.ts',
    ['processWordBreak(processedContent,', `processWordBreak(${LIKE_BROWSER}, processedContent,`],
    ['function processWordBreak(', '$& likeBrowser,'],
    ['    content,\n    wordBreak\n', '$&, likeBrowser'],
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
    ['this.style.wordBreak as string)\n      :', `this.style.wordBreak, this.${LIKE_BROWSER}) :`],
    // Chromium's own measures.
    ['fontSize * 0.25', 'strut.xHeight() / 2'],
    ['-parentFontSize * 0.2', '-parentFontSize / 5 - 1'],
    [
      "if (align === 'sub')",
      "if (align === 'middle') return parentFontSize * 0.27 - style.fontSize * 0.36\n$&",
    ],
    ['parentFontSize * 0.34', 'parentFontSize / 3 + 1'],
    ["atomic.style.overflow === 'hidden' ?", "node.style.display === 'flow-root' && $&"],
    [
      '  if (node.lastBaseline) {',
      'if (/flex|grid/.test(node.style.display)) return host.lines.firstBaseline(node)\n$&',
    ],
  ),
]
