import * as Preact from 'preact'
import { useState } from 'preact/hooks'
import * as React from 'react'
import * as Vue from 'vue'
import { html, registerFramework } from '../../src/og.ts'

// A Worker does not find Vue by itself.
registerFramework(Vue)

const e = React.createElement
const style = { display: 'flex', width: '100%', height: '100%', background: '#fff', fontSize: 32 }
const page = (...children) => e('div', { style }, ...children)
const teal = (color = 'teal') => e('div', { style: { color } }, 'Label')
const [Teal, Grey] = [React.createContext('teal'), React.createContext('grey')]
const Lazy = React.lazy(async () => ({ default: () => 'Loaded' }))
const bold = { __v_isVNode: true, type: 'b', props: null, children: 'From Vue' }
const deep = (depth) => (depth ? e(() => e('div', null, [deep(depth - 1)]), { key: 1 }) : 'Deep')

/** Each design, and the plain elements that it must look like. */
export const DESIGNS = {
  consumer: [page(e(Teal.Consumer, null, teal)), page(teal())],
  context: [
    page(
      e(
        Grey.Provider,
        { value: 'teal' },
        e(() => teal(React.useContext(Grey))),
      ),
    ),
    page(teal()),
  ],
  memo: [page(e(() => React.useMemo(() => 4 * 2, []))), page('8')],
  lazy: [page(e(React.Suspense, { fallback: 'Waiting' }, e(Lazy))), page('Loaded')],
  innerHtml: [
    e('div', {
      style: { ...style, display: 'block' },
      dangerouslySetInnerHTML: { __html: 'From a <b>CMS</b> field' },
    }),
    html`<div style="${{ ...style, display: 'block' }}">From a <b>CMS</b> field</div>`,
  ],
  deepest: [page(deep(199)), page(e('div', null, 'Deep'))],
  preact: [page(Preact.h(() => useState('Preact')[0], null)), page('Preact')],
  vueNode: [
    { __v_isVNode: true, type: 'div', props: { style }, children: [bold] },
    page(e('b', null, 'From Vue')),
  ],
  vue: [
    Vue.h({ data: () => ({ word: 'Vue' }), render: ({ word }) => Vue.h('div', { style }, word) }),
    page('Vue'),
  ],
}
