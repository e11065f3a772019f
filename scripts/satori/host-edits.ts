// These hand Satori's fonts, engine, style sheets and complaints over to us, and let us see its boxes.
import { type Edit, editsOf } from './edit.ts'

export const HOST_EDITS: Edit[] = [
  ...editsOf(
    'satori.ts',
    ['await Promise.all([getLayoutEngine(), initHarfBuzz()])', '[host.engine]'],
    ['getFontLoader(options.fonts, layoutEngine)', 'host.fonts'],
    ['await resolveComponents(element)', 'element'],
    ['cache.clear()', ''],
    ['inflightRequests.clear()', ''],
    // The cascade has been run already, and so have our `tw` classes.
    ['const tree = await', 'const tree = element ?? await'],
    ['getTw({', 'undefined({'],
    ['_viewportHeight: definedHeight', '_viewportHeight: host.viewportHeight'],
    ['    layoutEngine.computeLayout(root, layoutOptions)\n    //', 'host.beforeLayout(layoutEngine)\n$&'],
  ),
  ...editsOf(
    'layout.ts',
    ["if (context.formattingContext === 'root' && node", 'element.hooks?.onBox?.(node, computedStyle)\n$&'],
    ['...getListMarker(', '...host.markers(element, computedStyle, getListMarker('],
    ["Math.round(engine.ascent('0'))", '$&)'],
    ['    transformState.behindViewer ||', 'element.hooks?.isLeftOut?.(node) || $&'],
    [
      'let plane: Plane | undefined',
      `element.hooks?.onPlaced?.(
        inlineBox?.fragments.map((each) => fragmentRect(inlineBox, each, left, top)) ?? [detected],
        transformList && buildTransform({ left, top, width, height }, transformList, isInheritingTransform),
        computedStyle,
        node,
      )
      $&`,
    ],
    ['(computedStyle._viewportHeight as number)', 'context.paintBounds.height'],
  ),
  ...editsOf('layout-engine/index.ts', ['const { data } = encoded', 'host.spend(nodes.length)\n$&']),
  ...editsOf(
    'handler/compute.ts',
    // What measures itself, as a `Text` does, is as wide as a block and not as a picture.
    ['|| !!replacedElements?.[type]', '$& && !node.measure'],
    // Our pictures and elements keep nobody waiting, so a value can be checked at once.
    ['async function getStyleError', 'function getStyleError'],
    ['await compute(', 'compute('],
    // Only a grid's tracks are read.
    [
      '      ROOT_STYLE,\n      style,',
      "ROOT_STYLE, /^grid/.test(Object.keys(style)) ? { display: 'grid', ...style } : style,",
    ],
    ['async function compute', 'function compute'],
    ['await resolveImageData', 'resolveImageData'],
    ['await replacedElements', 'replacedElements'],
  ),
  ...editsOf(
    'builder/rect.ts',
    // A `Text` is not cut to its own box.
    [': `url(#satori_cp-${id})`', ': style.__uncut ? currentClipPath $&'],
    [': `url(#satori_om-${id})`', ': style.__uncut ? maskId $&'],
    [
      'background,\n        inheritableStyle\n      )',
      '$&.catch((error) => host.skip(error, background.image))',
    ],
  ),
  ...editsOf('builder/mask-image.ts', [
    "'mask'\n    )",
    '$&.catch((error) => host.skip(error, "mask-image"))',
  ]),
  ...editsOf('utils.ts', ['else console.warn(message)', 'else host.warn(message)']),
  ...editsOf(
    'handler/stylesheet.ts',
    ['collectStyleSheets(root, sheets, viewport)', 'sheets.push(...host.sheets)'],
    ['sheets.map((css) => JSON.parse(engine.parseCSS(css)))', 'sheets'],
    [
      '[] = []\n  for (const rule of rules) {',
      '[] = []\nfor (const rule of host.candidates(rules, node, pseudo)) {',
    ],
    ['  for (const simple of compound) {', 'host.spend()\n$&'],
    ['  let count = 0\n', 'host.spend(node.siblings.length >> 6)\n$&'],
    ['return simple.length === 2 &&', 'if (!PSEUDO_CLASSES.has(name)) host.unknownPseudoClass(name)\n$&'],
    [
      'nodes.push(node)',
      'for (const name of host.pseudoElements) node.matched[name] = matchRules(node, rules, sizes, name)\n$&',
    ],
    [
      'if (node.container) props[',
      `for (const name of host.pseudoElements)
        if (node.matched[name].length && !node.svg) props['::' + name] = cascade(node, context, name)
      $&`,
    ],
    // A rule is checked once, however many elements it matches.
    ['const byKey = new Map<string, Declaration[]>()', '$&, checked = new Set()'],
    ['for (const { rule } of matched) {', '$& if (checked.has(rule)) continue; checked.add(rule)'],
    ...['normal', 'important'].map((list): [string, string] => [
      `of ${list}) {\n    set(toPropertyName(declaration[0])`,
      `of ${list}) {\n    set(host.nameOf(declaration[0], toPropertyName)`,
    ]),
    // What is still done anew for each element is counted.
    ["of node.matched[pseudo ?? '']) {", '$& host.apply(rule.declarations.length)'],
    ['of Object.entries(style)) {\n    if (\n', 'of Object.entries(style)) { host.read(value); if ('],
    ['  const block = /', 'host.spend(query.length >> 1)\n$&'],
    ['return initial.notInherited.filter(', 'host.spend(initial.notInherited.length >> 3)\n$&'],
    ["return element('::' + pseudo", 'host.generate(children)\n$&'],
    // Satori's own reading of variables has no bounds, and takes a `var(` in a string for one.
    ['  add(style)\n  for (let ancestor: Node | null = node; ancestor;', 'for (let ancestor; false;'],
    ['resolveVariables(value, variables)', 'host.substituted(value, style, node)'],
    [' || /var\\(/i.test(resolved)', ''],
    [
      'if (!pseudo) node.custom = getCustomProperties(style)',
      `if (!pseudo && important.length)
        for (const [name, value] of Object.entries(node.props.style ?? {}))
          if (host.isImportant(value)) set(name, value)
      $&`,
    ],
  ),
]

/** twrnc tells us which classes it lacks, and not the console. We keep its results ourselves. */
export const TWRNC_EDITS: Edit[] = [
  ...editsOf('handler/tailwind.ts', ['function createTw', 'export $&']),
  { module: 'twrnc/dist/esm/helpers.js', at: 'console.warn(...args);', put: '' },
  ...(
    [
      ['const cached = cache.getStyle(joined);', 'const cached = undefined'],
      ['cache.setStyle(joined, resolved);', ''],
      ['styleIr = parser.parse();', '$& (styleIr.styleIr ?? styleIr).utility = utility;'],
      ['case `null`:', '$& tailwindFn.unread.push(utility);'],
      ['warn(error);', 'tailwindFn.unread.push(dependent.utility);'],
    ] as const
  ).map(([at, put]) => ({ module: 'twrnc/dist/esm/create.js', at, put })),
]
