// What Chromium's own style sheet has, and Satori's presets lack: https://html.spec.whatwg.org/multipage/rendering.html
import type { MarkupElement, Style } from '../../../tree/markup.ts'

const ITALIC = { fontStyle: 'italic' }
const BOLDER = { fontWeight: 'bolder' }
const MONOSPACE = { fontFamily: 'monospace' }
const STRUCK = { textDecoration: 'line-through' }
const CELL = { display: 'table-cell', padding: 1, verticalAlign: 'inherit' }
const rowGroup = (kind: string): Style => ({ display: `table-${kind}-group`, verticalAlign: 'middle' })
const CONTROL = {
  ...{
    fontSize: 13.3333,
    fontWeight: 400,
    fontStyle: 'normal',
    lineHeight: 'normal',
    letterSpacing: 'normal',
  },
  ...{ color: 'black', textTransform: 'none', textIndent: 0, textAlign: 'start' },
}
const FIELD = { ...CONTROL, backgroundColor: 'white', border: '1px solid #767676' }
const BUTTON = {
  ...FIELD,
  backgroundColor: '#efefef',
  padding: '2px 7px',
  textAlign: 'center',
  boxSizing: 'border-box',
}
const RESTYLED = /^(?:border|background)/
const PLAIN_FIELD = { padding: '1px 2px', border: '2px inset #767676' }
const PLAIN_BUTTON = { padding: '1px 6px', border: '2px outset black' }
/** Elements that take up room, though we draw nothing in them. */
const EMBED = { display: 'inline-block', width: 300, height: 150 }

const BY_TAG: Record<string, Style> = {
  ...{ cite: ITALIC, var: ITALIC, dfn: ITALIC, address: ITALIC, samp: MONOSPACE, tt: MONOSPACE },
  ...{ del: STRUCK, strike: STRUCK, ins: { textDecoration: 'underline' }, nobr: { whiteSpace: 'nowrap' } },
  ...{ video: EMBED, canvas: EMBED, iframe: EMBED, object: EMBED, embed: EMBED },
  ...{ b: BOLDER, strong: BOLDER },
  bdi: { unicodeBidi: 'isolate' },
  bdo: { unicodeBidi: 'isolate-override' },
  rt: {
    display: 'inline-block',
    fontSize: '50%',
    lineHeight: 'normal',
    whiteSpace: 'nowrap',
    textAlign: 'start',
    textIndent: 0,
  },
  sub: { verticalAlign: 'sub', fontSize: 'smaller' },
  sup: { verticalAlign: 'super', fontSize: 'smaller' },
  table: { display: 'table', boxSizing: 'border-box', borderSpacing: 2, borderColor: 'gray', textIndent: 0 },
  caption: { display: 'table-caption', textAlign: 'center' },
  colgroup: { display: 'table-column-group' },
  col: { display: 'table-column' },
  thead: rowGroup('header'),
  tbody: rowGroup('row'),
  tfoot: rowGroup('footer'),
  tr: { display: 'table-row', verticalAlign: 'inherit' },
  td: CELL,
  th: { ...CELL, fontWeight: 'bold' },
  button: BUTTON,
  input: { ...FIELD, padding: '2px 3px' },
  textarea: { ...FIELD, padding: 2, whiteSpace: 'pre-wrap', overflowWrap: 'break-word', overflow: 'hidden' },
  fieldset: {
    display: 'block',
    margin: '0 2px',
    padding: '0.35em 0.75em 0.625em',
    border: '2px groove #efefef',
  },
  legend: { display: 'block', padding: '0 2px' },
  summary: { display: 'list-item', listStylePosition: 'inside', counterIncrement: 'list-item 0' },
  progress: { display: 'inline-block', width: '10em', height: '1em', verticalAlign: '-0.2em' },
  meter: { display: 'inline-block', width: '5em', height: '1em', verticalAlign: '-0.2em' },
}

/** An attribute's length: pixels or a percentage, whatever follows the number. */
export function attributeLength(value: unknown): number | string | undefined {
  const [, number, percent] = /^\s*(\d+\.?\d*|\.\d+)(%?)/.exec(String(value)) ?? []
  return number === undefined ? undefined : percent ? `${number}%` : Number(number)
}

const SIZED = /^(?:table|t[dhr]|col|colgroup|hr|video|canvas|iframe|object|embed)$/

/** The attributes that styled pages before CSS, and that e-mails still use. */
function attributeStyles({ type, props }: MarkupElement, table: MarkupElement | undefined): Style {
  const { align, valign, bgcolor, color, face } = props
  const style: Style = { backgroundColor: bgcolor, verticalAlign: valign }
  if (SIZED.test(type))
    Object.assign(style, { width: attributeLength(props.width), height: attributeLength(props.height) })
  if (type === 'br' && /^(?:left|right|all|both)$/.test(String(props.clear)))
    style.clear = props.clear === 'all' ? 'both' : props.clear
  if (type === 'font') Object.assign(style, { color, fontFamily: face })
  if (align && type !== 'table' && type !== 'img') style.textAlign = align
  else if (align === 'center') style.margin = '0 auto'
  else if (align === 'left' || align === 'right') style.float = align
  const attributes = type === 'table' ? props : (table?.props ?? {})
  const border = attributes.border === '' ? 1 : attributeLength(attributes.border)
  if (type === 'table') {
    style.borderSpacing = attributeLength(props.cellspacing ?? props.cellSpacing)
    if (border) style.border = `${border}px outset gray`
  } else if (type === 'td' || type === 'th') {
    style.padding = attributeLength(attributes.cellpadding ?? attributes.cellPadding)
    if (border) style.border = '1px inset gray'
    if (props.nowrap !== undefined) style.whiteSpace = 'nowrap'
  }
  return Object.fromEntries(Object.entries(style).filter(([, value]) => value !== undefined))
}

export interface Ancestry {
  direction?: unknown
  textAlign?: unknown
  table?: MarkupElement
  lang?: unknown
  /** How many `<q>` elements are open. */
  quoteDepth?: number
}

export function browserStyles(element: MarkupElement, { direction, textAlign, table }: Ancestry): Style {
  const { type, props } = element
  const isButton = type === 'input' && /^(?:button|submit|reset)$/i.test(String(props.type))
  const style: Style = { ...(isButton ? BUTTON : Object.hasOwn(BY_TAG, type) ? BY_TAG[type] : {}) }
  // A control that is given a border or a background loses the system's look, and has CSS's own.
  if (
    (isButton || type === 'button' || type === 'input') &&
    Object.keys(props.style ?? {}).some((name) => RESTYLED.test(name))
  )
    Object.assign(style, type === 'input' && !isButton ? PLAIN_FIELD : PLAIN_BUTTON)
  if (type === 'a' && props.href !== undefined)
    Object.assign(style, { color: '#0000ee', textDecoration: 'underline' })
  if (props.dir) style.unicodeBidi ??= 'isolate'
  if (type === 'abbr' && props.title) style.textDecoration = 'underline dotted'
  if (type === 'th' && (textAlign ?? 'start') === 'start') style.textAlign = 'center'
  if (direction === 'rtl' && /^(?:[uo]l|menu)$/.test(type))
    Object.assign(style, { paddingLeft: 0, paddingRight: 40 })
  if (direction === 'rtl' && type === 'dd') Object.assign(style, { marginLeft: 0, marginRight: 40 })
  if (/paint|content|strict/.test(String(props.style?.contain))) style.overflow = 'hidden'
  if (props.hidden !== undefined && props.hidden !== false) style.display = 'none'
  return { ...style, ...attributeStyles(element, table) }
}
