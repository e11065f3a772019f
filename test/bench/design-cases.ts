import { readdirSync, readFileSync } from 'node:fs'
import { join, parse, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { photo } from '../support/photo.ts'
import { seeded } from '../support/seeded.ts'
import { latinTitle } from '../support/titles.ts'
import { designs, recoloured } from './designs.ts'

const SIZE = { width: 1200, height: 630 }
const RECOLOURED_CARDS = 10
/** Every renderer is given Inter's Latin letters alone, and a peer would go to the network for others. */
const NOT_LATIN = /[^\s -ÿ–—‘’“”•…€]/gu
/** In a design's JSON. */
const PICTURE_LINK = /(?<=\bsrc\\?"?[=:]\\?["']|url\((?:\\?["'])?)(?!data:|#)[^"'\\)]+/g
const STAND_IN = `data:image/jpeg;base64,${(await (await photo(400, 300)).jpeg().toBuffer()).toString('base64')}`

/** An `.html` file, which is Tailwind's unless it has a `<style>`; or a module's default `{ element or html, options }`. */
async function readDesign(file) {
  if (!file.endsWith('.html')) return (await import(pathToFileURL(file))).default
  const html = readFileSync(file, 'utf8')
  return { html, options: { tailwind: !html.includes('<style') } }
}

function withTexts({ element, html, ...rest }, change) {
  const inNode = (node) => {
    if (Array.isArray(node)) return node.map(inNode)
    if (typeof node === 'string') return change(node)
    if (!node?.props || node.type === 'style') return node
    return { type: node.type, props: { ...node.props, children: inNode(node.props.children) } }
  }
  if (!html) return { ...rest, element: inNode(element) }
  const parts = /<(style|script)\b.*?<\/\1>|<!--.*?-->|<[^>]*>|([^<]+)/gs
  return { ...rest, html: html.replace(parts, (part, _, text) => (text ? change(text) : part)) }
}

/** The design with other words, about as many, in place of its longest text: no two real cards are the same. */
function reworded(design, random) {
  let longest = ''
  withTexts(design, (text) => {
    if (text.trim().length > longest.trim().length) longest = text
    return text
  })
  let words = ''
  while (words.length < longest.trim().length) words += `${latinTitle(random)} `
  const other = words.slice(0, longest.trim().length).trim()
  return withTexts(design, (text) => (text === longest ? other : text.replace(NOT_LATIN, '')))
}

function caseOf(name, designAt, cards) {
  const jobAt = (n) => ({ ...designAt(n), options: { ...SIZE, ...designAt(0).options, imageHosts: [] } })
  const jobs = Array.from({ length: cards }, (_, n) => jobAt(n))
  // Tailwind's colours have names, which `recoloured` cannot change.
  if (!jobs[0].options.tailwind)
    for (let n = 1; n <= RECOLOURED_CARDS; n++)
      jobs.push({ ...recoloured(jobAt(cards + n), n), recoloured: true })
  return { name, jobs, isHtml: Boolean(jobs[0].html) }
}

async function folderCases(folder, cards) {
  const cases = []
  for (const file of readdirSync(folder).filter((file) => /\.(?:html|m?[jt]sx?)$/.test(file))) {
    const text = JSON.stringify(await readDesign(resolve(folder, file)))
    // No renderer may go to the network, so every linked picture becomes the same small one.
    const design = JSON.parse(text.replace(PICTURE_LINK, STAND_IN))
    cases.push(caseOf(parse(file).name, (n) => reworded(design, seeded(n * 7919 + 1)), cards))
  }
  return cases
}

/** The designs in a folder, or else the benchmark's own. */
export async function designCases(folder, cards) {
  if (folder) return folderCases(folder, cards)
  const cases = Object.entries(designs).map(([name, design]) =>
    caseOf(name, (n) => ({ element: design(latinTitle(seeded(n * 7919 + 1)), n) }), cards),
  )
  return [...cases, ...(await folderCases(join(import.meta.dirname, 'folder'), cards))]
}
