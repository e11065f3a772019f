import * as React from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import * as Vue from 'vue'
import { render } from '../../src/og.ts'
import { written } from './markup.ts'

describe('React', () => {
  const e = React.createElement

  test('a context as a child is its value, as on a server', async () => {
    const Name = React.createContext('nobody')
    const design = e('p', null, Name, e(Name, { value: e('b', null, 'Ann') }, Name))
    expect(await written(design)).toBe(renderToStaticMarkup(design))
  })

  test('a lazy element as a child is waited for, and its failure is named', async () => {
    const lazy = React.lazy(async () => ({ default: e('b', null, 'late') }))
    expect(await written(e('p', null, lazy))).toBe('<p><b>late</b></p>')
    const broken = React.lazy(() => Promise.reject(new Error('No chunk.')))
    await expect(render(e('p', null, broken))).rejects.toThrow('<lazy> threw an error. No chunk.')
  })
})

describe('Vue', () => {
  const Field = {
    props: ['modelValue'],
    setup(props) {
      const model = Vue.useModel(props, 'modelValue')
      return () => Vue.h('b', model.value)
    },
  }

  test('useModel works alone, and in a template under a component, with no warning', async () => {
    const warn = vi.spyOn(console, 'warn')
    onTestFinished(() => warn.mockRestore())
    const Template = { components: { Field }, template: '<i><Field modelValue="b" /></i>' }
    const Outer = { render: () => [Vue.h(Field, { modelValue: 'a' }), Vue.h(Template)] }
    expect(await written(Vue.h(Outer))).toBe('<b>a</b><i><b>b</b></i>')
    expect(warn).not.toHaveBeenCalled()
  })

  test.each([
    ['drawn', () => 'a'],
    ['drawn later', () => Vue.h({ setup: async () => () => 'a' })],
    ['refused', () => Vue.h({ setup: () => Promise.reject(new Error('No.')), render: () => 'a' })],
  ])('a synchronous watcher runs until its design is %s', async (_, content) => {
    const [shared, heard] = [Vue.ref(0), []]
    const Watcher = {
      setup() {
        Vue.useSSRContext().seen = true
        Vue.watch(shared, (value) => heard.push(value), { flush: 'sync' })
        shared.value = 1
        return content
      },
    }
    await written(Vue.h(Watcher)).catch(() => {})
    shared.value = 2
    expect(heard).toEqual([1])
  })
})

function SvelteCard($$renderer) {
  $$renderer.push('<h1>Hello</h1>')
}
const astroCard = Object.assign(() => expect.unreachable(), { isAstroComponentFactory: true })

test.each([
  ['Svelte', SvelteCard],
  ['Svelte', { render: () => ({ html: '<h1>Hello</h1>' }), $$render: () => '<h1>Hello</h1>' }],
  ['Astro', astroCard],
])('a compiled component of %s is refused with advice that works (%#)', async (name, Card) => {
  for (const design of [Card, { type: Card, props: {} }])
    await expect(render(design)).rejects.toThrow(
      new RegExp(`${name} component.*rendered markup to html\\(\\)`),
    )
})
