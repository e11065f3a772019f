import { expect, test } from 'vitest'
import { tailwindSheet } from '../../src/engine/style/tailwind.ts'
import { html, render } from '../../src/og.ts'
import { drawn } from '../support/drawn.ts'

const [RED, BLACK] = ['#ff0000', '#000000']

test('without the option, a tw class keeps the value that it has in @vercel/og', async () => {
  const { boxOf, warnings } = await drawn(<div tw="w-12 h-4 bg-red-500" />)
  expect([boxOf('#ef4444'), warnings]).toEqual([[0, 0, 48, 16], []])
})

test("and any other is Tailwind 4's", async () => {
  const { boxOf, at, warnings } = await drawn(
    <div tw="grid grid-cols-3 gap-3 w-full h-full">
      <div tw="col-span-2 bg-black" />
      <div tw="size-12 bg-[#f00] rounded-none" />
      <div tw="bg-indigo-950" />
      <div tw="bg-gradient-to-r from-[#00f] to-[#00f]" />
      <div tw="bg-linear-to-r from-[#0f0] to-[#0f0]" />
    </div>,
  )
  expect([boxOf(BLACK).slice(0, 3), boxOf(RED), warnings]).toEqual([[0, 0, 196], [208, 0, 48, 48], []])
  expect([at(10, 140), at(150, 140), at(290, 140)]).toEqual([
    [30, 26, 77, 255],
    [0, 0, 255, 255],
    [0, 255, 0, 255],
  ])
})

test.each([
  ['text-4xl/10', { fontSize: 36, lineHeight: '40px' }],
  ['leading-loose', { lineHeight: 2 }],
  ['text-black/[.5]', { color: 'rgba(0, 0, 0, 0.5)' }],
])('%s, which @vercel/og drops or misreads, takes effect', async (tw, style) => {
  expect((await drawn(<div tw={tw}>Word</div>)).digest).toBe(
    (await drawn(<div style={style}>Word</div>)).digest,
  )
})

test.each(['class', 'className', 'tw'])(
  "with the option, %s is Tailwind 4's, with its preflight",
  async (name) => {
    const element = (classes, children) => ({ type: 'h1', props: { [name]: classes, children } })
    const { boxOf } = await drawn(
      element('space-y-2', [element('size-4 bg-black'), element('h-4 bg-red-500')]),
      { tailwind: true },
    )
    expect([boxOf(BLACK), boxOf('#fb2c36')]).toEqual([
      [0, 0, 16, 16],
      [0, 24, 300, 16],
    ])
  },
)

test('a theme, @apply and the variables of the theme work', async () => {
  const { boxOf, warnings } = await drawn(
    html`<style>.tile { @apply size-4 bg-black }</style><div class="tile"></div><div class="h-2 bg-ink"></div>
      <div style="height: 4px; background: var(--color-sky-500)"></div>`,
    { tailwind: '@theme { --color-ink: #c00; }' },
  )
  expect([[BLACK, '#cc0000', '#00a6f4'].map(boxOf), warnings]).toEqual([
    [
      [0, 0, 16, 16],
      [0, 16, 300, 8],
      [0, 24, 300, 4],
    ],
    [],
  ])
})

test.each([
  ['.a { @apply no-such-class }', /Tailwind cannot read its CSS: .*no-such-class/],
  ['@plugin "@tailwindcss/typography";', /plugins and JavaScript configs are not run/],
])('the mistake in %s is named', async (tailwind, message) => {
  await expect(render(<div />, { tailwind })).rejects.toThrow(message)
})

test('new classes in every request do not pile up', async () => {
  const setup = { preflight: false, css: '' }
  const rules = []
  for (let request = 0; request < 60; request++) {
    const classes = Array.from({ length: 50 }, (_, at) => `w-[${request * 50 + at}px]`)
    rules.push((await tailwindSheet(classes, setup)).match(/width:/g).length)
  }
  expect(Math.max(...rules)).toBe(50)
})

test.each(['w-[a/*]', '[:not(&)]:hidden', '[&:shiny]:p-1', `w-[calc${'('.repeat(40)}1px${')'.repeat(40)}]`])(
  'the class %s does nothing to the cards after it',
  async (name) => {
    const options = { tailwind: true }
    await drawn(html`<p class="${name}">a</p>`, options).catch(() => {})
    const { boxOf, warnings } = await drawn(html('<p class="h-2 w-full bg-[#f00]"></p>'), options)
    expect([boxOf('#ff0000'), warnings]).toEqual([[0, 0, 300, 8], []])
  },
)

test.each([
  `${'marker:'.repeat(14)}flex`,
  `${'hover:'.repeat(50_000)}flex`,
  `${'[&,&,&,&]:'.repeat(10)}flex`,
])('class %#, whose rules would multiply, is named and not compiled', async (name) => {
  const { warnings } = await drawn(html`<p class="${name}">a</p>`, { tailwind: true })
  expect(warnings).toEqual([expect.stringMatching(/^the class .* is unknown$/)])
})

test('a sheet with @apply beats the one before it', async () => {
  const design = html(
    '<style>p { background: blue }</style><style>p { background: red; @apply h-2 }</style><p>',
  )
  expect((await drawn(design, { tailwind: true })).boxOf('#ff0000')).toEqual([0, 0, 300, 8])
})

test('an attribute need not be JSON', async () => {
  const design = <p data-id={1n} className="h-2 bg-[#f00]" />
  expect((await drawn(design, { tailwind: true })).boxOf('#ff0000')).toEqual([0, 0, 300, 8])
})
