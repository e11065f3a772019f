// Each is the body of a page of 480x270, in Inter at 40px on 50px lines. The families Lora and Noto are at hand.

const p = (style, content, attributes = '') => `<p style="${style}" ${attributes}>${content}</p>`
const span = (style, content) => `<span style="${style}">${content}</span>`
const red = (content) => span('color: crimson', content)
const box = (style, content = '') => span(`display: inline-block; background: teal; ${style}`, content)

const BREAD = 'Fold the dough four times, then leave it under a cloth to rise.'
const LARGE = 'font: 90px/110px Inter'
const CLAMP = 'display: -webkit-box; -webkit-box-orient: vertical; overflow: hidden; -webkit-line-clamp'
const GRADIENT = 'background: linear-gradient(90deg, red, blue); background-clip: text; color: transparent'

const shaping = {
  'kerning-across-spans': p(LARGE, `A${red('V')}A${red('T')}A${red('Y')}o`),
  'kerning-none': p(`${LARGE}; font-kerning: none`, 'AVATAYo'),
  'ligature-across-spans': p('font: 130px Lora', 'f<span>i</span>t f<span>l</span>y'),
  'ligature-parted-by-spacing': p('font: 110px Lora; letter-spacing: 12px', 'fit fly'),
  'joining-across-spans': p(LARGE, `مر${red('حب')}ا بك`, 'dir="rtl"'),
  'bidi-mixed': p('', 'One שלום עולם 12, two (שלום) end') + p('', 'שלום one two, 34 עולם!', 'dir="rtl"'),
  'bidi-across-spans': p('', `go ${red('שלום')} ${span('font-size: 50px', 'עולם')} טוב now`),
  'bidi-isolate': p('', '<bdi>דנה</bdi> 3 likes') + p('', `${span('unicode-bidi: isolate', 'דנה')}: 5 more`),
  'bidi-override': p('', '<bdo dir="rtl">Stop 123</bdo> go') + p('', '<bdo dir="ltr">שלום</bdo>'),
  'bidi-auto': p('', 'שלום world!', 'dir="auto"') + p('', 'Hello עולם!', 'dir="auto"'),
  'bidi-plaintext': p('unicode-bidi: plaintext; white-space: pre-line', 'שלום world!\nHello עולם!'),
  'fallback-line-height': p('line-height: normal; background: gold', 'One مرحبا<br>Two<br>Three สวัสดี'),
  'mixed-sizes': p('line-height: normal; background: gold', `a ${span('font-size: 90px', 'Big')} c<br>next`),
}

const breaking = {
  'wrap-plain': p('', BREAD),
  'wrap-punctuation': p('width: 270px', 'Sea salt and/or sugar, well-kneaded—twice (10–12 min)'),
  'soft-hyphen': p('width: 300px', 'An extra&shy;ordi&shy;narily incompre&shy;hensible loaf'),
  'hyphens-none': p('width: 300px; hyphens: none', 'An extra&shy;ordi&shy;narily good loaf'),
  'hyphenate-character': p(`width: 260px; hyphenate-character: '='`, 'An extra&shy;ordinarily good'),
  'wrap-balance': p('text-wrap: balance', 'Bread that rises while you sleep'),
  'wrap-pretty': p(
    'text-wrap: pretty; font-size: 30px',
    'Fold the dough four times and leave it under a cloth to rise all day',
  ),
  'line-break-anywhere': p('width: 250px; line-break: anywhere', 'Wholemeal, (rye), spelt... done!'),
  'line-break-strict': ['strict', 'normal']
    .map((rule) => p(`width: 165px; line-break: ${rule}`, 'あいうえっとー', 'lang="ja"'))
    .join(''),
  'word-break-all': p('width: 300px; word-break: break-all', 'Some wholemeal sourdough loaves'),
  'word-break-keep-all': p('width: 250px; word-break: keep-all', '오늘은 맛있는빵을 구웠습니다', 'lang="ko"'),
  'overflow-wrap': p('width: 260px; overflow-wrap: break-word', 'A Donaudampfschifffahrt trip<wbr>today'),
  'min-and-max-content': ['min', 'max']
    .map((end) => p(`width: ${end}-content; background: gold`, 'Rye <b>whole</b>meal loaf'))
    .join(''),
  'clamp-lines': p(`${CLAMP}: 2; background: gold`, BREAD),
  'clamp-across-blocks': `<div style="${CLAMP}: 3; background: gold"><p>Heat.</p><p>${BREAD}</p></div>`,
  ellipsis: p('white-space: nowrap; overflow: hidden; text-overflow: ellipsis', `Fold ${red(BREAD)}`),
  'ellipsis-rtl': p(
    'white-space: nowrap; overflow: hidden; text-overflow: ellipsis; width: 300px',
    'שלום עולם טוב ויפה מאוד היום',
    'dir="rtl"',
  ),
  'align-centre-and-right':
    p('text-align: center', 'Fold the dough four times ') + p('text-align: right', 'Rest '),
  'align-justify': p(
    'text-align: justify',
    `Now ${red('fold the')} dough four times, then leave it to rise.`,
  ),
  'align-last': p('text-align: justify; text-align-last: center', BREAD),
  'exact-ch-width': p('font: 37px Noto; width: 9ch; background: gold; word-break: break-all', '000000000'),
  'white-space-collapsed': p('', `  One \n ${span('background: gold', '  two  ')}  three <br>  four`),
  'white-space-pre': p('white-space: pre; tab-size: 4', 'a\tb  c\n\n  d\te'),
  'white-space-pre-wrap': p(
    'white-space: pre-wrap; width: 300px',
    span('background: gold', 'One   two      three\n four'),
  ),
  'white-space-break-spaces': p('white-space: break-spaces; width: 200px', 'One two           three'),
  'white-space-nowrap-span': p('', `Fold the ${span('white-space: nowrap', 'dough four times')} over`),
  indent: p('text-indent: 80px', BREAD),
}

const letters = {
  'small-caps-made-up': p('font: small-caps 70px Lora', 'Chapter Four'),
  'small-caps-real': p('font: small-caps 60px Noto', 'Chapter Four'),
  'all-small-caps': p('font: 60px Noto; font-variant-caps: all-small-caps', 'Chapter Four'),
  'case-by-language': [
    ['tr', 'izmir limanı'],
    ['de', 'straße'],
    ['el', 'άλφα ήλιος'],
  ]
    .map(([lang, text]) => p('font: 56px/70px Inter; text-transform: uppercase', text, `lang="${lang}"`))
    .join(''),
  'capitalize-across-spans': p('text-transform: capitalize', `un${red('usual')} plans, it's well-made`),
  'spacing-in-lengths': p('letter-spacing: 6px; word-spacing: 30px', `Wide ${red('open')} sky above us`),
  'spacing-in-percent': p('letter-spacing: 20%; word-spacing: 50%', 'Wide open sky'),
  'first-letter': `<style>p::first-letter { color: crimson; font-size: 80px }</style>${p('', '“Once upon a time')}`,
  'first-letter-floated': `<style>p::first-letter { float: left; font-size: 110px; line-height: 100px }</style>${p('', BREAD)}`,
  'first-line': `<style>p::first-line { color: crimson; font-weight: 700 }</style>${p('', BREAD)}`,
  'text-box-trim':
    p(`${LARGE}; text-box: trim-both cap alphabetic; background: gold`, 'Happy') + p('', 'Next'),
}

const decoration = {
  'underline-under-letters': p(
    `${LARGE}; text-decoration: underline 24px gold; text-underline-offset: -16px; text-decoration-skip-ink: none`,
    'Happy',
  ),
  'line-through-over-letters': p(`${LARGE}; text-decoration: line-through 12px red`, 'twelve'),
  'underline-ends': p(
    'width: 330px',
    `Go ${span('text-decoration: underline 6px red', 'to the old stone mill')} at noon`,
  ),
  'underline-position':
    p(LARGE, `<u>ame</u> ${span('text-decoration: overline', 'ame')}`) +
    p(`${LARGE}; text-decoration: underline; text-underline-position: under`, 'ame'),
  'underline-skips-ink': p(`${LARGE}; text-decoration: underline 8px red`, 'Jumpy pig'),
  ...Object.fromEntries(
    ['double', 'dotted', 'dashed', 'wavy'].map((style) => [
      `underline-${style}`,
      p(`${LARGE}; text-decoration: underline ${style} 6px red`, 'names'),
    ]),
  ),
  'decoration-inline-children': p(
    'font-size: 60px; text-decoration: underline 5px red',
    `On ${span('font-size: 30px; color: blue', 'small')} ${span('display: inline-block', 'block')}`,
  ),
  'decoration-on-gradient': p(`${LARGE}; ${GRADIENT}; text-decoration: underline 10px`, 'Summer'),
  'gradient-span': p('font-weight: 700', `Bread ${span(GRADIENT, 'that rises while you sleep')} well`),
}

const BORDERED = 'padding: 0 16px; border: 4px solid navy; border-radius: 14px; background: gold'
const fragments = (style) => p('line-height: 76px', `Go ${span(style, 'fold the dough four times over')} now`)

const inlineBoxes = {
  'fragment-background': fragments('background: linear-gradient(90deg, gold, cyan)'),
  'fragment-border': fragments(`${BORDERED}; margin: 0 20px`),
  'fragment-outline': fragments('outline: 4px solid crimson'),
  'fragment-shadow': fragments('background: gold; box-shadow: 8px 8px navy'),
  'fragment-clone': fragments(`${BORDERED}; box-decoration-break: clone`),
  'fragment-rtl': p(
    'line-height: 76px; width: 300px',
    `שלום ${span(BORDERED, 'עולם טוב ויפה')} מאוד`,
    'dir="rtl"',
  ),
  'absolute-static-place': p(
    '',
    `One two ${span('position: absolute; color: red; margin-top: 40px', 'up')}three`,
  ),
  'absolute-in-relative-span': p(
    '',
    `One ${span('position: relative; top: 10px', `two${span('position: absolute; inset: auto 0 0; height: 8px; background: red', '')}`)} three`,
  ),
  'inline-block-baseline': p(
    'background: gold',
    `a ${box('', 'b<br>c')} ${box('overflow: hidden', 'd')} ${box('width: 40px; height: 60px')} ${box('display: inline-flex; flex-direction: column', '<b>e</b><b>f</b>')}`,
  ),
  'vertical-align-boxes': p(
    'line-height: 120px; background: gold',
    `x${['top', 'middle', 'bottom', 'text-top', 'text-bottom', '20px', '-25%'].map((to) => box(`width: 30px; height: 30px; vertical-align: ${to}`)).join(' ')}`,
  ),
  'vertical-align-text': p(
    'font-size: 60px; line-height: normal; background: gold',
    'H<sub>2</sub>O x<sup>2<sup>n</sup></sup>',
  ),
  'inline-picture': p('background: gold', 'A <img src="/photo.png" width="100"> sun over the hill at noon'),
  floats: p(
    '',
    box('float: left; width: 110px; height: 70px') + box('float: right; width: 70px; height: 130px') + BREAD,
  ),
  'float-in-mid-line': p(
    '',
    `Fold the ${box('float: left; width: 80px; height: 80px')}dough four times, then leave it.`,
  ),
  'list-markers':
    '<ul style="margin: 0"><li>Flour and water, well mixed</li></ul><ol start="9" style="margin: 0 40px"><li>Salt<li>Time</ol>',
  'list-inside': `<ol style="margin: 0; list-style: upper-roman inside"><li>Flour and water, well mixed<li>Salt</ol>`,
  'flex-baseline': `<div style="display: flex; align-items: baseline; gap: 10px"><p style="${LARGE}">$12</p>a month</div>`,
}

const effects = {
  'shadow-current-colour': p(
    `${LARGE}; color: crimson; text-shadow: 10px 10px`,
    `Ar${span('color: blue', 'cade')}`,
  ),
  'shadow-under-translucent': p(
    `${LARGE}; font-weight: 700; color: #ff06; text-shadow: 6px 6px blue`,
    'Glass',
  ),
  'shadow-blurred': p(`${LARGE}; color: white; text-shadow: 0 0 12px red, 0 8px 2px blue`, 'Neon'),
  'stroke-corners': p('font: 700 150px Inter; color: gold; -webkit-text-stroke: 14px navy', 'AMW'),
  'stroke-under-fill': p(
    'font: 700 150px Inter; color: gold; -webkit-text-stroke: 14px navy; paint-order: stroke',
    'Ho',
  ),
}

const beyondTheLine = {
  ruby: p(
    'font-size: 60px; line-height: normal',
    '<ruby>Rio<rt>REE-oo de</rt></ruby> <ruby>Lisboa<rt>li</rt></ruby> x',
  ),
  'vertical-rl': p('writing-mode: vertical-rl; height: 220px; background: gold', 'Issue twelve of ours'),
  'vertical-on-the-edge':
    '<div style="position: absolute; right: 10px; top: 50%; transform: translateY(-50%) rotate(180deg); writing-mode: vertical-rl; font-size: 24px; background: gold; padding: 6px">example.com <b style="background: red">new</b></div>',
  'vertical-between-insets':
    '<div style="position: absolute; inset: 10px auto 10px 10px; writing-mode: vertical-rl; font-size: 24px; background: gold; text-align: center">Issue twelve</div>',
  'vertical-span': p('', 'Issue <span style="writing-mode: vertical-rl; background: gold">No. 12</span>'),
  'full-width-marks': p('', '「春の海」、『ひねもす』「（のたり）。」・と', 'lang="ja"'),
  'vertical-turned': p('writing-mode: vertical-lr; transform: rotate(180deg); background: gold', 'Issue 12'),
  'vertical-upright': p('writing-mode: vertical-rl; background: gold', '春の海 12', 'lang="ja"'),
  'snap-baselines': [0.2, 0.5, 0.7]
    .map((top) => p(`font: 31px/1.37 Inter; padding-top: ${top}px`, 'EFFETE ZEST'))
    .join(''),
}

export const TEXT_PAGES = {
  ...shaping,
  ...breaking,
  ...letters,
  ...decoration,
  ...inlineBoxes,
  ...effects,
  ...beyondTheLine,
}
