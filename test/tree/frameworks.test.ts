import { raw } from 'hono/html'
import * as Hono from 'hono/jsx'
import * as Preact from 'preact'
import * as Compat from 'preact/compat'
import * as Hooks from 'preact/hooks'
import { describe, expect, test } from 'vitest'
import * as Vue from 'vue'
import { expand } from '../../src/engine/tree/jsx.ts'
import { html, render, Text } from '../../src/og.ts'
import { written } from './markup.ts'

const later = (value, ms = 1) => new Promise((resolve) => setTimeout(resolve, ms, value))
const fail = () => expect.unreachable()

describe('Preact', () => {
  const { h } = Preact
  const Colour = Preact.createContext('grey')
  const Label = () => h('b', { class: 'a' }, Hooks.useContext(Colour))

  test('context reaches hooks, consumers and classes', async () => {
    class Classic extends Preact.Component {
      static contextType = Colour
      state = { mark: '!' }
      render({ start }, { mark }) {
        return start + this.context + mark
      }
    }
    const consumer = h(Colour.Consumer, null, (colour) => colour)
    const inside = h(Colour.Provider, { value: 'teal' }, h(Label), consumer, h(Classic, { start: ' ' }))
    expect(await written(h(Preact.Fragment, null, inside, h(Label)))).toBe(
      '<b class="a">teal</b>teal teal!<b class="a">grey</b>',
    )
  })

  test('hooks give their first values, and no effect runs', async () => {
    function Hooked() {
      Hooks.useEffect(fail)
      Hooks.useLayoutEffect(fail)
      const [count, setCount] = Hooks.useState(0)
      if (count < 2) setCount(count + 1)
      return `${[count, Hooks.useMemo(() => 3, []), Hooks.useRef(4).current, Hooks.useId()]} `
    }
    const twice = h(Hooked)
    expect(await written([twice, twice])).toBe('2,3,4,P0-0 2,3,4,P1-0 ')
    expect(Preact.options.__s).toBeUndefined()
  })

  test("preact/compat's memo, forwardRef, lazy and Suspense work", async () => {
    const Lazy = Compat.lazy(() => later({ default: Compat.memo(Compat.forwardRef(({ word }) => word)) }))
    expect(await written(h(Compat.Suspense, { fallback: 'Waiting' }, h(Lazy, { word: 'Loaded' })))).toBe(
      'Loaded',
    )
  })
})

describe('Vue', () => {
  const { h } = Vue

  test('class and style take every form, and text, comments and fragments are nodes', async () => {
    const props = {
      key: 1,
      class: ['a', { b: true, c: false }],
      style: ['top: 0', { 'font-size': '2px' }],
      onClick: fail,
    }
    const children = [
      Vue.createTextVNode('a'),
      Vue.createCommentVNode('b'),
      h(Vue.Fragment, ['c', h('i', 4)]),
    ]
    expect(await written(h('p', props, children))).toBe(
      '<p class="a b" style="top:0;fontSize:2px">ac<i>4</i></p>',
    )
    expect(await written([h('p', { innerHTML: '<b>a</b>' }), Vue.createStaticVNode('<i>b</i>', 1)])).toBe(
      '<p><b>a</b></p><i>b</i>',
    )
    expect(await written(h(() => Vue.withDirectives(h('p'), [[Vue.vShow, false]])))).toBe(
      '<p style="display:none"></p>',
    )
  })

  test('a node of the same shape needs no Vue', async () => {
    const bold = { __v_isVNode: true, type: 'b', props: null, children: 'From Vue' }
    const node = { __v_isVNode: true, type: 'div', props: { class: { a: 1 } }, children: [bold] }
    expect(await written(node)).toBe('<div class="a"><b>From Vue</b></div>')
  })

  const Injected = () => Vue.inject('colour', 'grey')
  const Card = Vue.defineComponent({
    props: { title: { default: 'Untitled' } },
    async setup(props, { slots }) {
      Vue.provide('colour', 'teal')
      Vue.onMounted(fail)
      const mark = await later('!')
      return () => h('div', { class: 'card' }, [props.title, slots.head({ mark }), slots.default()])
    },
  })

  test('components have props, slots, attributes that fall through, and what is provided', async () => {
    const Options = {
      data: () => ({ count: 2 }),
      computed: { double: ({ count }) => count * 2 },
      render: ({ double }) => h('i', double),
    }
    const card = h(
      Card,
      { class: 'wide' },
      { head: ({ mark }) => mark, default: () => [h(Injected), h(Options)] },
    )
    expect(await written([h(Vue.Suspense, null, { default: () => card }), h(Injected)])).toBe(
      '<div class="card wide">Untitled!teal<i>4</i></div>grey',
    )
  })

  test('a template is drawn by the renderer for servers', async () => {
    const Listed = { inject: ['colour'], template: '<b v-for="n in 2">{{ colour }}{{ n }}</b>' }
    expect(await written(h(Card, null, { head: () => '', default: () => h(Listed) }))).toBe(
      '<div class="card">Untitled<b>teal1</b><b>teal2</b></div>',
    )
  })

  test('Text and html() stand among its nodes', async () => {
    const Titled = { render: () => h('div', [h(Text, { size: 9 }, () => 'a')]) }
    expect(await expand(h(Titled))).toMatchObject([
      { children: [{ kind: 'text', props: { size: 9 }, children: ['a'] }] },
    ])
    expect(await written(h({ render: () => h('div', [html`<b>a</b>`]) }))).toBe('<div><b>a</b></div>')
  })

  test.each([{ setup: fail }, { setup: async () => fail() }, { render: fail }])(
    'an error is named',
    async (parts) => {
      await expect(render(h({ name: 'Broken', render: () => 'a', ...parts }))).rejects.toThrow(
        '<Broken> threw an error.',
      )
    },
  )
})

describe('Hono', () => {
  const h = Hono.jsx
  const Colour = Hono.createContext('grey')
  const Label = async ({ ms }) => {
    await later(0, ms)
    return h('b', null, Hono.useContext(Colour))
  }

  test('a context holds past an await, apart for each render, and around our own elements', async () => {
    const card = (value, ms) => h(Colour.Provider, { value }, h(Text, null, h(Label, { ms })))
    expect(await Promise.all([card('a', 20), card('b', 1), h(Label, { ms: 5 })].map(written))).toEqual([
      '<text><b>a</b></text>',
      '<text><b>b</b></text>',
      '<b>grey</b>',
    ])
  })

  test('Suspense, ErrorBoundary, memo, use and hooks work', async () => {
    const promise = later('a')
    const Using = Hono.memo(() => Hono.use(promise) + Hono.useState('b')[0])
    const suspense = h(Hono.Suspense, { fallback: 'Waiting' }, h(Using, null), h(Label, null))
    expect(await written(h(Hono.ErrorBoundary, { fallback: 'Failed' }, suspense))).toBe('ab<b>grey</b>')
  })

  test('raw() is HTML, and a style is its own text', async () => {
    const design = h('div', null, h('style', null, 'a > b {}'), raw('<b>a</b>'))
    expect(await expand(design)).toMatchObject([
      { children: [{ type: 'style', children: ['a > b {}'] }, { children: [{ type: 'b' }] }] },
    ])
  })
})
