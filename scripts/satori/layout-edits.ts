// These mend where Satori places boxes otherwise than a browser.
import { type Edit, editsOf } from './edit.ts'

export const LAYOUT_EDITS: Edit[] = [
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
  // In the layout's floats, three thirds can be more than the whole, and the last would wrap.
  ...editsOf('layout-engine/encode.ts', [
    'encodeStyle(data, node.style, scale, calcs)',
    `let { style, parent } = node
    while (parent?.style.display === 'contents') parent = parent.parent
    if (parent?.style.flexWrap?.startsWith('wrap'))
      for (const name of ['width', 'height', 'maxWidth', 'flexBasis'])
        if (style[name]?.endsWith?.('%')) style = { ...style, [name]: parseFloat(style[name]) * (1 - 1e-6) + '%' }
    encodeStyle(data, style, scale, calcs)`,
  ]),
  // The transform that an element is handed is its ancestors', which `unset` does not undo.
  ...editsOf('handler/compute.ts', ['if (resets(key)) delete base', "if (key !== 'transform') $&"]),
]
