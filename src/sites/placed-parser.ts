import { Parser } from 'htmlparser2'

/** The parser's own `startIndex` is wrong after an end tag with a space in it, as formatters write them. */
export class PlacedParser extends Parser {
  /** Where the tag or the text that is being reported starts. */
  tokenStart = 0

  override onopentagname(start: number, end: number): void {
    this.tokenStart = start - '<'.length
    super.onopentagname(start, end)
  }

  override onclosetag(start: number, end: number): void {
    this.tokenStart = start - '</'.length
    super.onclosetag(start, end)
  }

  override ontext(start: number, end: number): void {
    this.tokenStart = start
    super.ontext(start, end)
  }
}
