import { Parser } from 'htmlparser2'

/** The parser's own `startIndex` is wrong after an end tag with a space in it, as formatters write them. */
export class PlacedParser extends Parser {
  /** Where the tag, text or comment that is being reported starts, or -1 if that is not known. */
  tokenStart = 0

  override onopentagname(start: number, end: number): void {
    this.tokenStart = start - '<'.length
    super.onopentagname(start, end)
  }

  override onclosetag(start: number, end: number): void {
    this.tokenStart = start - '</'.length
    super.onclosetag(start, end)
  }

  override oncomment(start: number, end: number, offset: number): void {
    // What is only taken for a comment, such as `<?php>`, opens with another mark.
    this.tokenStart = offset === '--'.length ? start - '<!--'.length : -1
    super.oncomment(start, end, offset)
  }

  override ontext(start: number, end: number): void {
    this.tokenStart = start
    super.ontext(start, end)
  }
}
