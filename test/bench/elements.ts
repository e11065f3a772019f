// Elements as JSX would give them, without needing a compiler.
export const h = (type, style, ...children) => ({
  type,
  props: { style, children: children.length > 1 ? children : children[0] },
})
export const row = (style, ...children) =>
  h('div', { display: 'flex', alignItems: 'center', ...style }, ...children)
export const column = (style, ...children) =>
  h('div', { display: 'flex', flexDirection: 'column', ...style }, ...children)
export const text = (fontSize, fontWeight, color, words, more) =>
  h('div', { fontSize, fontWeight, color, ...more }, words)
export const page = { width: 1200, height: 630, boxSizing: 'border-box', fontFamily: 'Inter' }
export const star = (color) => ({
  type: 'svg',
  props: {
    width: 36,
    height: 36,
    viewBox: '0 0 24 24',
    children: {
      type: 'path',
      props: { fill: color, d: 'M12 2l3 7 7 .6-5.3 4.7 1.7 7.2-6.4-4-6.4 4 1.7-7.2L2 9.6 9 9z' },
    },
  },
})
