#!/usr/bin/env node
// Reads settings.

declare function parse(text: string): number
declare function fetchPort(text: string): Promise<number>
declare function log(value: unknown): void

export function comments(text: string) {
  // Before the try.
  try /* after try */ {
    // Before the call.
    return parse(text) // Beside the call.
    // After the call.
  } /* before catch */ catch (/* binding */ error) /* after binding */ {
    // Before the default.
    return /* default */ 0 // Beside the default.
  } // Beside the brace.
}

export function commentsWhenNarrowing(text: string) {
  // The port to listen on.
  let port: number // Set below.
  try {
    // May be anything.
    port = parse(text)
  } catch (error) {
    // Nothing to listen on.
    log(error)
    return
  }
  log(port)
}

export function template(text: string) {
  try {
    return parse(`first line
  ${text}
last line`)
  } catch {
    log(`could not
      parse`)
    return 0
  } finally {
    log('done')
  }
}

export async function statementStartsWithAwait(text: string) {
  log('start')
  try {
    log(await fetchPort(text))
  } catch (error) {
    log(error)
  }
  [1, 2].forEach((n) => log(n))
}

export function namesAreTaken(text: string, result: number, portResult: number, value: number) {
  let port: number
  try {
    port = parse(text)
  } catch (error) {
    log([error, result, portResult, value])
    return
  }
  log(port)
}

export function errorShadowsAnOuterName(text: string, error: string) {
  try {
    log(parse(text + error))
  } catch (error) {
    log(error)
    return
  }
  log(error)
}
