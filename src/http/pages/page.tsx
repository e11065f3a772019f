/** @jsxImportSource hono/jsx */
import { raw } from 'hono/html'
import type { Child } from 'hono/jsx'

import { PAGE_FILES, PAGE_ICON } from './files.ts'

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "connect-src 'self'",
  "img-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join('; ')

export interface Page {
  title: string
  description: string
  /** Meta tags, already escaped. */
  tags: string
  /** A path among the assets, or null for none. Default: the fire. */
  icon?: string | null
  cacheControl: string
  body: Child
}

export async function pageResponse({
  title,
  description,
  tags,
  icon = PAGE_ICON,
  cacheControl,
  body,
}: Page): Promise<Response> {
  const html = await (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta
          name="viewport"
          content="width=device-width, initial-scale=1, interactive-widget=resizes-content"
        />
        <title>{title}</title>
        <meta name="description" content={description} />
        {raw(tags)}
        {icon && <link rel="icon" href={icon} />}
        <link rel="stylesheet" href={`${PAGE_FILES}/style.css`} />
      </head>
      <body>{body}</body>
    </html>
  ).toString()
  const headers = {
    'Content-Type': 'text/html; charset=utf-8',
    'Content-Security-Policy': POLICY,
    'Cache-Control': cacheControl,
  }
  return new Response(`<!doctype html>${html}`, { headers })
}
