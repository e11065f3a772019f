import { Star } from 'lucide-react'
import { QRCodeSVG } from 'qrcode.react'
import * as React from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { IconContext } from 'react-icons'
import { FiSun } from 'react-icons/fi'
import { expect, test } from 'vitest'
import { expand } from '../../src/engine/tree/jsx.ts'
import { html, registerFramework, render } from '../../src/og.ts'
import { decoded, digest } from '../support/images.ts'
import { h, written } from './markup.ts'

const e = React.createElement
const Colour = React.createContext('grey')
const Label = () => e('b', null, React.useContext(Colour))
const later = (value, ms = 1) => new Promise((resolve) => setTimeout(resolve, ms, value))
const internals = React.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE

class Counter extends React.Component {
  static contextType = Colour
  static defaultProps = { start: 1 }
  static getDerivedStateFromProps = ({ start }, { step }) => ({ count: start + step })
  state = { step: 2 }
  render() {
    return `${this.context} ${this.state.count}`
  }
}

class Mounting extends React.PureComponent {
  UNSAFE_componentWillMount() {
    this.setState((_, { word }) => ({ word }))
  }
  render() {
    return this.state.word
  }
}

function EveryHook() {
  const fail = () => expect.unreachable()
  React.useEffect(fail)
  React.useLayoutEffect(fail)
  React.useInsertionEffect(fail)
  React.useImperativeHandle(null, fail)
  React.useDebugValue(1)
  React.useEffectEvent(fail)
  return [
    React.useState(() => 1)[0],
    React.useReducer(fail, 1, (one) => one + 1)[0],
    React.useMemo(() => 3, []),
    React.useCallback(() => 4, [])(),
    React.useRef(5).current,
    React.useSyncExternalStore(fail, fail, () => 6),
    React.useDeferredValue(7),
    React.useOptimistic(8)[0],
    React.useActionState(fail, 9)[0],
    React.useTransition()[0],
    React.use(Colour),
  ].join()
}

function Settling() {
  const [count, setCount] = React.useState(0)
  if (count < 3) setCount((before) => before + 1)
  return React.useMemo(() => count * 2, [count])
}

test.each(
  Object.entries({
    'a default': e(Label),
    'nested providers': e(Colour, { value: 'a' }, e(Colour.Provider, { value: 'b' }, e(Label)), e(Label)),
    'a provider of nothing': e(Colour, { value: undefined }, e(Label)),
    'a consumer': e(
      Colour,
      { value: 'teal' },
      e(Colour.Consumer, null, (colour) => e('i', null, colour)),
    ),
    classes: e(Colour, { value: 'a' }, e(Counter), e(Mounting, { word: 'b' })),
    'memo and forwardRef': e(React.memo(React.forwardRef((props, _ref) => e(Label, props)))),
    'every hook': e(EveryHook),
    'state set while rendering': e(Settling),
    wrappers: e(
      React.StrictMode,
      null,
      e(React.Profiler, { id: 'a' }, 'a'),
      e(React.Activity, { mode: 'hidden' }, 'b'),
    ),
  }),
)('%s: as react-dom has it', async (_, element) => {
  expect(await written(element)).toBe(renderToStaticMarkup(element))
})

test('lazy, use and a thrown promise are waited for, and no fallback is drawn', async () => {
  const Lazy = React.lazy(() => later({ default: React.memo(Label) }))
  const Using = () => React.use(later('a')) + React.use(later('b')) + React.useContext(Colour)
  let loaded
  const Throwing = () => {
    if (!loaded) throw later('c').then((value) => (loaded = value))
    return loaded
  }
  const suspense = e(React.Suspense, { fallback: 'Waiting' }, e(Lazy), e(Using), e(Throwing))
  expect(await written(e(Colour, { value: '!' }, suspense))).toBe('<b>!</b>ab!c')
})

test('renders that run together keep their contexts apart, and React is left as it was', async () => {
  const seen = []
  const Slow = async ({ ms, children }) => {
    await later(0, ms)
    seen.push(internals.H)
    return children
  }
  const card = (value, ms) => written(e(Colour, { value }, e(Slow, { ms }, html`<p>${e(Label)}</p>`)))
  const cards = [card('a', 20), card('b', 1), written(e(Label))]
  seen.push(internals.H)
  expect(await Promise.all(cards)).toEqual(['<p><b>a</b></p>', '<p><b>b</b></p>', '<b>grey</b>'])
  expect(seen).toEqual([null, null, null])
})

test('hooks work in any JSX, ids differ, and Children takes html()', async () => {
  const Id = () => h('i', {}, React.useId())
  expect(await written([h(Id), h(Id)])).toBe('<i>_R_0_</i><i>_R_1_</i>')
  const List = ({ children }) => React.Children.map(children, (child) => e('li', null, child))
  expect(await written(e(List, null, html`<b>a</b>`, 'b'))).toBe('<li><b>a</b></li><li>b</li>')
})

const Failing = () => React.use(Promise.reject(new Error('No data')))
const Waiting = () => {
  throw Promise.resolve()
}
const Restless = () => React.useState(0)[1](1)
const Late = async () => React.useContext(await Colour)
const client = Object.assign(() => {}, { $$typeof: Symbol.for('react.client.reference'), $$id: 'a.js#Chart' })

test.each([
  [e(Failing), '<Failing> threw an error. No data'],
  [e(React.lazy(() => Promise.reject(new Error('No file')))), '<lazy> threw an error. No file'],
  [e(Waiting), '<Waiting> still waits for a promise after 100 tries.'],
  [e(Restless), 'It sets its state each time that it renders.'],
  [e(Late), 'If it uses a hook, call that before any await'],
  [h(client), 'a.js#Chart is a client component'],
  [h({ default: Label }), 'an object with the keys {default}, and no component'],
])('mistake %# is named', async (element, message) => {
  await expect(render(element)).rejects.toThrow(message)
  expect(internals.H).toBeNull()
})

test('registerFramework takes only a framework', () => {
  registerFramework(React)
  expect(() => registerFramework(React.useState)).toThrow('takes the whole of react')
})

test.each(
  Object.entries({
    'lucide-react': e(Star, { size: 96, color: 'teal', strokeWidth: 3 }),
    'react-icons': e(IconContext.Provider, { value: { size: '96', color: 'teal' } }, e(FiSun)),
    'qrcode.react': e(QRCodeSVG, { value: 'https://example.com', size: 96 }),
  }),
)('%s draws as its markup does', async (_, element) => {
  const [{ children }] = await expand(html(renderToStaticMarkup(element)))
  const pixels = async (design) =>
    (await decoded((await render(design, { width: 96, height: 96 })).bytes)).data
  const plain = ({ type, props, children }) => h(type, props, ...children.map(plain))
  const drawn = await pixels(element)
  expect(digest(drawn)).toBe(digest(await pixels(plain(children[0]))))
  expect(new Set(drawn).size).toBeGreaterThan(1)
})

test("in a Next.js route, where Lucide's inner component is only a name, an icon draws the same", async () => {
  const reference = {
    $$typeof: client.$$typeof,
    $$id: '[project]/node_modules/lucide-react/dist/esm/Icon.mjs#default',
  }
  const pixels = async (design) =>
    digest((await decoded((await render(design, { width: 96, height: 96 })).bytes)).data)
  for (const props of [{}, { size: 96, color: 'teal', fill: 'gold', absoluteStrokeWidth: true }])
    expect(await pixels({ type: reference, props: Star.render(props, null).props })).toBe(
      await pixels(e(Star, props)),
    )
})
