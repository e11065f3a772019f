// These spare Satori work, and change nothing that it draws.
import { type Edit, editsOf, ours } from './edit.ts'

export const SPEED_EDITS: Edit[] = [
  ...editsOf(
    'handler/expand.ts',
    [
      'const CSS_WIDE_KEYWORD =',
      `import { declarationKey, keepLonghands, knownLonghands } from ${JSON.stringify(ours('declarations.ts'))}\n$&`,
    ],
    [
      'const kept = convertColors ?',
      `const key = convertColors && declarationKey(name, resolvedValue, currentColor)
      const known = key && knownLonghands(key)
      if (known) {
        Object.assign(serializedStyle, known)
        continue
      }
      $&`,
    ],
    ['Object.assign(\n          serializedStyle,', 'if (key) keepLonghands(key, resolvedStyle)\n$&'],
  ),
  // It would write a mask for every box, though only one that cuts its content has a use for it.
  ...editsOf('builder/overflow.ts', [
    "overflowClipPath = ''\n  } else if",
    "if (!style.clipPath) return ''\n$&",
  ]),
]
